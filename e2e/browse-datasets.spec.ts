import { gzipSync } from "node:zlib";
import type { Route } from "@playwright/test";
import { column, link, sortLink, total } from "./support/table";
import { expect, expectAccessible, test } from "./support/test";

test("a visitor goes from the home page to a record, sorting and paging", async ({ page }) => {
  await page.goto("/");
  await expect(page).toHaveURL("/en");
  await expectAccessible(page);
  await link(page, "The whole catalogue").click();
  const entry = page.getByRole("listitem").filter({ has: link(page, "Public contracts") });
  await expect(entry.filter({ hasText: "Updated" })).toContainText("2,400 records");
  await expectAccessible(page);

  await link(page, "Public contracts").click();
  await expect(total(page)).toHaveText("2,400 records");
  await link(page, "10").last().click();
  await expect(column(page, 1)).toHaveCount(10);
  await sortLink(page, "Number").focus();
  await page.keyboard.press("Enter");
  await expect(page.locator("th[aria-sort=ascending]")).toHaveText("Number");
  await page.keyboard.press("Enter");
  await expect(column(page, 1).first()).toHaveText("Z-2025-2400");
  await link(page, "Next").click();
  await expect(column(page, 1).first()).toHaveText("Z-2025-2390");
  await expect(page).toHaveURL("/en/datasets/contracts?sort=-number&limit=10&page=2");
  await expectAccessible(page);

  await link(page, "Information").click();
  await expect(page.getByText("Decimal number · amount")).toBeVisible();
  await expect(page.getByText("Weekly", { exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.goBack();
  await link(page, "Z-2025-2390").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Z-2025-2390");
  await expect(page.getByRole("definition").filter({ hasText: /^\d+ \w{3} 2025$/ })).toHaveCount(1);

  await link(page, "Slovensky").click();
  await expect(page).toHaveURL("/sk/datasets/contracts/records/2390");
  await expect(page.getByRole("heading", { name: "Zmluvné strany" })).toBeVisible();
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
  await link(page, "Hľadať „Z-2025-2390“ vo všetkých datasetoch").click();
  await expect(page.getByRole("heading", { name: "1 záznam v 1 datasete" })).toBeVisible();
});

test("a wrong address is explained, with the right status", async ({ page }) => {
  for (const path of ["/nothing", "/datasets/nothing", "/datasets/contracts/records/99999"]) {
    expect((await page.goto(`/sk${path}`))?.status()).toBe(404);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Stránka sa nenašla");
  }
  await expectAccessible(page);
  await link(page, "Prezrieť datasety").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Datasety");
  expect((await page.request.get("/en/datasets/%E0")).status()).toBe(400);

  const refused = {
    "amount.gt=much": "“amount.gt” is not valid",
    "amount.above=5": "no operator “above”",
    "sort=-colour": "no field “colour”",
    "facet=colour": "no field “colour”",
    "limit=5000": "The limit is 1,000",
  };
  for (const [parameter, message] of Object.entries(refused)) {
    await page.goto(`/en/datasets/contracts?q=kosice&${parameter}`);
    await expect(page.getByRole("main").getByRole("alert")).toContainText(message);
    await expect(page.getByText(`The address has: ${parameter}`, { exact: true })).toBeVisible();
    await link(page, "Leave that out").click();
    await expect(page).toHaveURL("/en/datasets/contracts?q=kosice");
  }
  await page.goto("/en/datasets/contracts?page=49");
  await expect(page.getByText("The records end before this page")).toBeVisible();
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a missing page is whole, and leads on", async ({ page }) => {
    for (const path of [
      "/users/0",
      "/pages/nothing",
      "/datasets/no",
      "/datasets/contracts/records/0",
    ]) {
      expect((await page.goto(`/sk${path}`))?.status()).toBe(404);
      await expect(page.getByRole("heading", { level: 1 })).toHaveText("Stránka sa nenašla");
      await expect(link(page, "English")).toHaveAttribute("href", `/en${path}`);
    }
    await link(page, "Prezrieť datasety").click();
    await expect(page).toHaveURL("/sk/datasets");
  });
});

test("untidy values stay text, and on a phone only the table scrolls", async ({ page, portal }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const long = `${"word ".repeat(2000)}needle ${"x".repeat(500)}`;
  await portal.load("untidy", `Name,<b>note</b>,Last\n${markup},${long},b\nplain,,a\n`);
  await page.setViewportSize({ width: 375, height: 700 });
  const paths = ["", "/datasets", "/search?q=needle+onerror", "/search/help", "/login"];
  for (const tab of ["/api", "/information", "/search", "/records/1", "?q=needle", ""]) {
    paths.push(`/datasets/untidy${tab}`);
  }
  for (const path of paths) {
    await page.goto(`/sk${path}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
    await expect(page.locator("main img")).toHaveCount(0);
    if (path === "/login") await expectAccessible(page);
    if (path.endsWith("/api")) {
      await expect(page.locator("main [aria-current=page]")).toBeInViewport({ ratio: 1 });
    }
    if (path.includes("needle")) await expect(page.locator("mark").last()).toHaveText("needle");
  }
  await expect(column(page, 1)).toHaveText([markup, "plain"]);
  await expect(sortLink(page, "<b>note</b>")).toBeVisible();
  await expect(column(page, 2).last().getByRole("img")).toHaveAccessibleName("prázdne");
  await expectAccessible(page);

  await sortLink(page, "Last").click();
  await expect(column(page, 3)).toHaveText(["a", "b"]);
  const frame = page.getByRole("region", { name: "Záznamy" });
  expect(await frame.evaluate((element) => element.scrollLeft)).toBeGreaterThan(0);
  await page.locator("summary", { hasText: "Stiahnuť" }).click();
  await expect(page.locator("details[open] a").first()).toBeInViewport({ ratio: 1 });
});

test("past 10,000 hits the total says so, and paging goes on", async ({ page, portal }) => {
  const rows = Array.from({ length: 10_120 }, (_, at) => `plentiful,${at + 1}\n`);
  await portal.load("plenty", `word,place\n${rows.join("")}`);
  await page.goto("/en/datasets/plenty?q=plentiful&page=200");
  await expect(total(page)).toContainText("More than 10,000 records");
  await link(page, "Next").click();
  await expect(column(page, 2).first()).toHaveText("10001");
  await link(page, "Count them all").click();
  await expect(total(page)).toHaveText("10,120 records");
  await link(page, "Page 203").click();
  await expect(column(page, 2).last()).toHaveText("10120");
  await expect(link(page, "Next")).toHaveCount(0);
});

test("the table page is light, prefetches nothing and stays put", async ({ page }) => {
  const scripts: Promise<Buffer>[] = [];
  const fetched: string[] = [];
  page.on("response", (response) => {
    const kind = response.request().resourceType();
    if (kind === "script") scripts.push(response.body());
    if (kind === "fetch") fetched.push(new URL(response.url()).pathname);
  });
  const held: Route[] = [];
  await page.route("**/facets?*", (route) => void held.push(route));
  await page.goto("/en/datasets/contracts");
  await page.evaluate(() => document.fonts.ready);
  const before = await page.getByRole("table").boundingBox();
  await expect.poll(() => held.length).toBe(1);
  await held[0]?.continue();
  await expect(page.getByRole("region", { name: "Buyer" })).toBeVisible();
  expect(await page.getByRole("table").boundingBox()).toEqual(before);
  const frame = await page.getByRole("region", { name: "Records" }).boundingBox();
  expect(before?.width, "its few columns fit beside the facets").toBeLessThan(frame?.width ?? 0);

  await column(page, 1).first().getByRole("link").hover();
  expect(fetched).toEqual(["/en/datasets/contracts/facets"]);
  const sizes = (await Promise.all(scripts)).map((script) => gzipSync(script).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(170_000);
});
