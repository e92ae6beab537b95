import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

const CSV = "Recipient,Amount,Signed,Note\nObec Malá,24.820,2020-02-01,first\n";

function press(page: Page, name: string) {
  return page.getByRole("main").getByRole("button", { name, exact: true }).click();
}

test("of two editors, the second sees the conflict and keeps their typing", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("conflict", CSV);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  const api = "/api/v1/datasets/conflict/records/1";
  const headers = { Authorization: `Bearer ${key}` };
  await request.patch(api, { headers, data: { recipient: "Obec Veľká" } });
  const read = async () => (await request.get(api, { headers })).text();
  const before = await read();

  await page.goto("/sk/datasets/conflict/records/1/edit");
  await expect(page.getByLabel("Amount")).toHaveValue("24,820");
  await press(page, "Uložiť");
  await expect(page.getByText("Nič sa nelíšilo")).toBeVisible();
  expect(await read()).toBe(before);

  await page.getByRole("link", { name: "Upraviť", exact: true }).click();
  await page.getByLabel("Amount").fill("1,20");
  await request.patch(api, { headers, data: { amount: 7, note: "theirs" } });
  await press(page, "Uložiť");
  await expect(page.getByRole("main").getByRole("alert").getByRole("listitem")).toHaveText([
    "Amount – uložená hodnota7",
  ]);
  await expect(page.getByLabel("Amount")).toHaveValue("1,20");
  await expectAccessible(page);
  await press(page, "Aj tak uložiť moje");
  await expect(page.getByText("Záznam je uložený.")).toBeVisible();
  expect(await read()).toMatch(/"amount":1\.20,.*"note":"theirs"/);
});

test("a long history is paged, the latest change first", async ({ page, portal, request }) => {
  await portal.load("storied", CSV);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  for (let step = 1; step <= 20; step++) {
    const data = { note: `step ${step}` };
    await request.patch(`/api/v1/datasets/storied/records/1?api_key=${key}`, { data });
  }
  await page.goto("/en/datasets/storied/records/1?history=nonsense");
  await expect(page.locator("ins")).toHaveCount(20);
  await expect(page.locator("ins").first()).toHaveText("step 20");
  await page.getByRole("link", { name: "Next" }).click();
  await expect(page.locator("ins")).toHaveCount(0);
  await press(page, "Restore this version");
  await expect(
    page.getByRole("definition").getByText("first", { exact: true }).first(),
  ).toBeVisible();
});

test("visitors download none of the editors' code", async ({ page, portal }) => {
  await portal.load("light", CSV);
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => {
    if (response.url().endsWith(".js")) scripts.push(response.text());
  });
  for (const path of ["", "/records/1"]) {
    await page.goto(`/en/datasets/light${path}`, { waitUntil: "networkidle" });
    const code = (await Promise.all(scripts)).join();
    expect(code).toContain("frame.ui");
    expect(code.match(/records\.(bulk|tools|moves|job)|reValidateMode/g)).toBeNull();
    expect(await page.content()).not.toContain("Undelete");
  }
});
