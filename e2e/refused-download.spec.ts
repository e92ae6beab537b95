import { link, total } from "./support/table";
import { expect, test } from "./support/test";

test.use({ javaScriptEnabled: false });

test("a workbook that cannot be made is explained, with a way on", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("essays", `name,body\nlong,${"word ".repeat(7000)}\nshort,text\n`);
  await page.goto("/sk/datasets/essays?q=long");
  await page.locator("summary", { hasText: "Stiahnuť" }).click();
  const formats = page.getByRole("list", { name: "Výsledky hľadania" });
  await expect(formats.getByRole("link", { name: /^CSV pre Excel/ })).toContainText("úvodné nuly");
  await formats.getByRole("link", { name: /^Zošit Excelu/ }).click();
  await expect(page.getByRole("heading")).toHaveText("Tento súbor sa nedá stiahnuť");
  await expect(page.getByRole("main")).toContainText("32 767");

  const forProgram = await request.get(page.url());
  expect([forProgram.status(), (await forProgram.json()).code]).toEqual([
    413,
    "sheet_cell_too_long",
  ]);

  const started = page.waitForEvent("download");
  await link(page, "Stiahnuť ho ako CSV").click();
  expect((await started).suggestedFilename()).toMatch(/^essays-long-.*\.csv$/);
  await link(page, "Späť na dataset").click();
  await expect(total(page)).toHaveText("1 záznam");
});

test("every other link to a file ends on a page when it is refused", async ({ page }) => {
  for (const [path, status, way] of [
    ["/api/v1/datasets/withdrawn/export.csv", 404, "Browse the datasets"],
    ["/api/v1/datasets/contracts/aggregate.csv?by=gone", 400, "Back to the dataset"],
    ["/en/datasets/contracts/feed.atom?gone.eq=1", 400, "Back to the dataset"],
    ["/api/v1/imports/1/rejected.csv", 401, "Sign in"],
  ] as const) {
    expect((await page.goto(path))?.status(), path).toBe(status);
    await expect(link(page, way)).toBeVisible();
  }
});
