import { expect, expectAccessible, JOB, test } from "./support/test";
import { createUser, signInAs } from "./support/users";

const rows = (count: number) =>
  `Town,Amount\n${Array.from({ length: count }, (_, at) => `Town ${at},${at}.5\n`).join("")}`;

test("an editor reviews an import and changes its records together", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("review", rows(2));
  const { id: batch } = await portal.load("review", rows(1200), []);
  const { key } = await createUser(portal, { roles: ["data_editor"] });
  await request.patch(`/api/v1/datasets/review/records/5?api_key=${key}`, {
    data: { _locked: true },
  });
  await signInAs(page, portal, {
    roles: ["power_user"],
    rights: ["edit_record", "edit_record_metadata"],
  });
  const published = async (query = "") =>
    (await (await request.get(`/api/v1/datasets/review/records?${query}`)).json()).total;
  const bar = page.getByRole("region", { name: "Change many records" });
  const dialog = page.getByRole("dialog");
  const statuses = page.getByRole("navigation", { name: "Status" });

  await page.goto("/en/datasets/review");
  await expect(page.getByText("1,200 new records wait for review.")).toBeVisible();
  await page.getByRole("link", { name: "Review now" }).click();
  await page.getByLabel("Select record 3", { exact: true }).check();
  await page.getByLabel("Select record 4", { exact: true }).check();
  await bar.getByRole("button", { name: "Set a value" }).click();
  await expect(dialog.getByRole("heading")).toHaveText("Set a value in 2 records?");
  await dialog.getByLabel("Field").selectOption("Amount");
  await dialog.getByLabel("Value").fill("much");
  await dialog.getByRole("button", { name: "Set a value" }).click();
  await expect(dialog.getByRole("link", { name: /^Value: / })).toBeVisible();
  await expectAccessible(page);
  await dialog.getByLabel("Value").fill("9,000");
  await dialog.getByRole("button", { name: "Set a value" }).click();
  await dialog.getByRole("radio", { name: /^9,?000/ }).check();
  await dialog.getByRole("button", { name: "Set a value" }).click();
  await expect(page.locator("div:focus")).toContainText("2 records were changed.");
  await expect(page.getByRole("cell", { name: /^9,?000/ })).toHaveCount(2);

  await bar.getByRole("button", { name: "Select all 1,200" }).click();
  await bar.getByRole("button", { name: "Publish" }).click();
  await expect(dialog.getByRole("heading")).toHaveText("Publish 1,200 records?");
  await dialog.getByRole("button", { name: "Publish" }).click();
  const report = page.getByRole("status").filter({ hasText: "1,199 records were published." });
  await expect(report).toContainText("Skipped 1 record that is locked", JOB);
  await expect(report.getByRole("link")).toHaveText(["#5"]);
  await expect(statuses.getByRole("link", { name: "New" })).toHaveText("New 1");
  expect([await published(), await published("amount.eq=9000")]).toEqual([1201, 2]);

  await statuses.getByRole("link", { name: "Published" }).click();
  await expect(bar).toContainText("Select all 1,201");
  await page.getByText("Import: Any").click();
  await page.getByRole("link", { name: new RegExp(`^${batch} · `) }).click();
  await expect(bar).toContainText("Select all 1,199");
  await expect(statuses).toContainText("Published 1,199New 1Suspended 0All but deleted 1,200");
  await page.getByLabel("Select all records on this page").check();
  await bar.getByRole("button", { name: "Set quality" }).click();
  await dialog.getByLabel("Quality").selectOption("Unclear");
  await dialog.getByRole("button", { name: "Set quality" }).click();
  await expect(page.getByText("50 records were changed.")).toBeVisible();
  await page.getByText("Quality: Any").click();
  await page.getByRole("link", { name: "Unclear" }).click();
  await expect(bar).toContainText("Select all 50");
  await expectAccessible(page);
});
