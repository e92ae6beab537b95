import { expectNotice, press } from "./support/forms";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

test("item numbers become a text key, which a form may not repeat, and an undo is counted", async ({
  page,
  portal,
  request,
}) => {
  const { key } = await signInAs(page, portal, { superUser: true });
  await page.goto("/en/admin/imports/new");
  const buffer = Buffer.from("Item,Name\n1.1,Roads\n1.2,Lights\n1.10,Shelters\n");
  const file = { name: "budget items.csv", mimeType: "text/csv", buffer };
  await page.getByLabel("File", { exact: true }).setInputFiles(file);
  await expectNotice(page, "Uploaded");
  await press(page, "Continue");
  const type = page.getByRole("combobox", { name: /type.*Item/i });
  await expect(type).toHaveValue("decimal");
  await page.getByText("Update by key").click();
  await page.getByRole("checkbox", { name: "Item" }).check();
  await expect(type).toHaveValue("string");
  await press(page, "Start the import");
  await expect(page.getByRole("heading", { name: "3 records were imported" })).toBeVisible(JOB);
  const result = page.url();

  await page.goto("/en/datasets/budget_items/records/new");
  await page.getByLabel("Item").fill("1.10");
  await page.getByLabel("Name").fill("Benches");
  await page.getByLabel("Name").press("Enter");
  await expect(page.getByRole("link", { name: "Open record 3 in a new tab" })).toHaveAttribute(
    "href",
    "/en/datasets/budget_items/records/3",
  );
  await expect(page.getByLabel("Name")).toHaveValue("Benches");
  await expectAccessible(page);

  await page.goto(result);
  await press(page, "Undo the import");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("listitem")).toHaveText([/^3 records that it added are removed/]);
  await expectAccessible(page);
  await request.patch("/api/v1/datasets/budget_items/records/1", {
    headers: { authorization: `Bearer ${key}` },
    data: { name: "Main roads" },
  });
  await press(dialog, "Undo the import");
  await expect(dialog.getByText("nothing was undone")).toBeVisible();
  await expect(dialog.getByRole("listitem")).toHaveText([/^2 records that/, /^1 record stays/]);
  await press(dialog, "Undo the import");
  await expectNotice(page, "2 records were removed. 1 was kept");
});
