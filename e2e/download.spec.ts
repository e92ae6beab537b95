import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { openBeforeScripts, scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, test } from "./support/test";

const CSV = "town,amount\nKošice,10.5\nŽilina,7.25\n";

async function take(page: Page, scope: string, format: RegExp) {
  const started = page.waitForEvent("download");
  await page.getByRole("list", { name: scope }).getByRole("link", { name: format }).click();
  const file = await started;
  return [file.suggestedFilename(), await readFile(await file.path(), "utf8")];
}

test("a visitor downloads the present search", async ({ page, portal }) => {
  await portal.load("fees", CSV);
  await page.goto("/en/datasets/fees?q=kosice");
  await expectAccessible(page);
  await page.locator("summary", { hasText: "Download" }).click();
  await expectAccessible(page);
  expect(await take(page, "Search results", /^CSV for any/)).toEqual([
    expect.stringMatching(/^fees-kosice-[\d-]+\.csv$/),
    "_record_id,town,amount\r\n1,Košice,10.5\r\n",
  ]);
});

test("what the open menu covers cannot be hit, until it closes", async ({ page }) => {
  const menu = page.locator("summary", { hasText: "Download" });
  const feed = page.locator('main a[href*="atom"]');
  for (const width of [375, 1280]) {
    await page.setViewportSize({ width, height: 900 });
    await page.goto("/en/datasets/suppliers?q=stav&limit=10", { waitUntil: "networkidle" });
    await scriptsHaveStarted(page);
    await menu.click();
    await expect(feed).toHaveAttribute("inert");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(page.locator("[inert]")).toHaveCount(0);
  }
  const startScripts = await openBeforeScripts(page, page.url());
  await menu.click();
  await startScripts();
  await expect(feed).toHaveAttribute("inert");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a Slovak visitor downloads the whole dataset for Excel", async ({ page, portal }) => {
    await portal.load("poplatky", CSV);
    await page.goto("/sk/datasets/poplatky?q=kosice&sort=amount");
    await page.locator("summary", { hasText: "Stiahnuť" }).click();
    expect(await take(page, "Celý dataset", /^CSV pre Excel/)).toEqual([
      expect.stringMatching(/^poplatky-[\d-]+\.csv$/),
      "\ufeff_record_id;town;amount\r\n2;Žilina;7,25\r\n1;Košice;10,5\r\n",
    ]);
  });
});
