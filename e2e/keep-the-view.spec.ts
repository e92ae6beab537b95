import type { Page } from "@playwright/test";
import { expectNotice, press } from "./support/forms";
import { scriptsHaveStarted } from "./support/scripts";
import { column, link, total } from "./support/table";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

const TABLE = "/en/datasets/contracts";

async function sharedLink(page: Page): Promise<string> {
  await press(page, "Share");
  const url = await page.getByRole("figure", { name: "Link" }).locator("code").innerText();
  await expect(page.getByRole("dialog").getByRole("figure").last()).toContainText(url);
  await page.keyboard.press("Escape");
  return url;
}

test("a shared page has the same records for a reader with another page size", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  await signInAs(page, portal);
  await page.goto("/en/account");
  await page.getByLabel("Records per page").selectOption("10");
  await press(page, "Save the profile");
  await expectNotice(page, "saved");
  const visitor = await openOtherBrowser();
  const ids = (of: Page) => of.locator("tbody th").allInnerTexts();

  await page.goto(TABLE);
  await link(page, "Next").click();
  await expect(page.getByText("Records 11–20")).toBeVisible();
  await visitor.goto(await sharedLink(page));
  expect(await ids(visitor)).toEqual(await ids(page));

  await visitor.goto(`${TABLE}?page=2`);
  await page.goto(visitor.url());
  await expect(page.getByText("Records 51–100")).toBeVisible();
  await page.goto(`${TABLE}?page=1`);
  await expect(page.getByText("Records 1–50")).toBeVisible();
  await visitor.goto(`${TABLE}?sort=-amount`);
  await page.goto(await sharedLink(visitor));
  expect(await ids(page)).toEqual(await ids(visitor));

  await visitor.goto(`${TABLE}/chart`);
  expect(await sharedLink(visitor)).toContain("?by=signed_on.year&measure=amount.sum&as=bars");
});

test("Back returns to the same place in the table", async ({ page }) => {
  await page.setViewportSize({ width: 600, height: 700 });
  await page.goto(TABLE);
  await scriptsHaveStarted(page);
  const frame = page.getByRole("region", { name: "Records" });
  const position = () => frame.evaluate(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);
  await frame.evaluate((element) => element.scrollTo(20, 2000));
  const record = column(page, 1).nth(40).getByRole("link");
  await record.scrollIntoViewIfNeeded();
  const left = await position();
  await record.click();
  await expect(page).toHaveURL(/records\/41$/);
  await page.goBack();
  await expect.poll(position).toEqual(left);
  await expect(record).toBeInViewport();

  await link(page, "Next").click();
  await expect(page.getByText("Records 51–100")).toBeVisible();
  await expect.poll(position).toEqual([left[0], 0]);
  await page.goBack();
  await expect.poll(position).toEqual(left);
  await page.reload();
  await expect.poll(position).toEqual(left);
});

for (const javaScriptEnabled of [true, false]) {
  test(`tabs and Back keep the view, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
    openOtherBrowser,
  }) => {
    const page = await openOtherBrowser({ javaScriptEnabled });
    const by = page.getByLabel("By", { exact: true });
    const values = page.locator("[name=value]");
    await page.goto(`${TABLE}/chart?by=town&measure=count&amount.gt=5000`);
    await by.selectOption("supplier");
    await press(page, "Draw");
    await expect(page).toHaveURL(/by=supplier/);
    await page.goBack();
    await expect(page.getByRole("figure").getByRole("heading")).toHaveText(/by Town$/);
    await expect(by).toHaveValue("town");

    await link(page, "Advanced search").click();
    await press(page, "Add a condition");
    await page.locator("[name=field]").nth(1).selectOption("signed_on");
    await page.locator("[name=operator]").nth(1).selectOption("gte");
    await values.nth(1).fill("soon");
    await page.getByLabel("Words in any field").fill("kosice");
    await press(page, "Show the records");
    await expect(page.getByRole("main").getByRole("alert")).toContainText("not a date");
    await expect(link(page, "Records")).toHaveAttribute(
      "href",
      `${TABLE}?amount.gt=5000&by=town&measure=count`,
    );
    await values.nth(1).fill("1.1.2022");
    await press(page, "Add a condition");
    await page.locator("[name=field]").nth(2).selectOption("town");
    await values.nth(2).fill("Ko");
    await press(page, "Show the records");
    const found = await total(page).innerText();
    await page.goBack();
    for (const [at, value] of ["5000", "1.1.2022", "Ko"].entries()) {
      await expect(values.nth(at)).toHaveValue(value);
    }
    await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
    await page.goForward();

    const search = page.getByRole("searchbox", { name: "Search this dataset" });
    await search.fill("strechy");
    await search.press("Enter");
    await expect(page).toHaveURL(/q=strechy/);
    await page.goBack();
    await expect(search).toHaveValue("kosice");
    await link(page, "Chart").click();
    await expect(page.getByRole("figure")).toContainText(`Number of records by Town${found}`);

    await page.goto(`${TABLE}?page=3`);
    await link(page, "Information").click();
    await expect(page).toHaveURL(/information/);
    await link(page, "Records").click();
    await expect(page.getByText("Records 101–150")).toBeVisible();
  });

  test(`a phone shows the results of a facet, ${javaScriptEnabled ? "with" : "without"} JavaScript`, async ({
    portal,
    openOtherBrowser,
  }) => {
    const towns = ["Nitra", "Nitra", "Nitra", "Šahy", "Šahy", "Čadca"];
    const rows = Array.from({ length: 60 }, (_, at) => `Firm ${at},${towns[at % 6]}\n`);
    await portal.load(`tapped_${javaScriptEnabled}`, `Name,Town\n${rows.join("")}`);
    const viewport = { width: 375, height: 667 };
    const page = await openOtherBrowser({ javaScriptEnabled, viewport });
    await page.goto(`/en/datasets/tapped_${javaScriptEnabled}`);
    if (!javaScriptEnabled) {
      await page.locator("aside noscript a").click();
      await expect(link(page, "Šahy 20")).toBeInViewport();
    }
    for (const [value, count] of [
      ["Šahy 20", 20],
      ["Nitra 30", 50],
      ["Šahy 20", 30],
    ] as const) {
      await link(page, value).click();
      await expect(total(page)).toHaveText(`${count} records`);
      await expect(total(page)).toBeInViewport();
      await expect(column(page, 1).first()).toBeInViewport();
    }
    await expect(link(page, "Čadca 10")).toBeVisible();
    if (javaScriptEnabled) await expectAccessible(page);
  });
}
