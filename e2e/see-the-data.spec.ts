import { readFileSync } from "node:fs";
import { expectNotice, press } from "./support/forms";
import { link, total } from "./support/table";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

const MARKUP = "<img src=x onerror=alert(1)><b>Bold</b>";
const GRANTS = `Firm,Kind,Amount,Paid on
007,${MARKUP},0.10,2024-01-31
007,${MARKUP},0.20,2024-02-01
008,Loan,-5.25,2024-02-29
009,,4.00,2024-05-02
`;

test("a journalist charts the contracts and opens a bar, without JavaScript", async ({
  openOtherBrowser,
}) => {
  const page = await openOtherBrowser({ javaScriptEnabled: false });
  await page.goto("/en/datasets/contracts?q=kosice");
  const found = await total(page).innerText();
  await link(page, "Chart").click();
  const figure = page.getByRole("figure");
  await expect(figure).toContainText(`Sum of Amount by year (Signed)${found}`);
  const bar = figure.getByRole("link", { name: /^2021:/ });
  const [count] = String(await bar.textContent()).match(/\d+ records/) ?? [];
  await bar.press("Enter");
  await expect(total(page)).toHaveText(String(count));

  await page.goBack();
  await page.getByLabel("Show", { exact: true }).selectOption("Number of records");
  await page.getByLabel("By", { exact: true }).selectOption("Supplier name");
  await press(page, "Draw");
  await expect(page).toHaveURL(/measure=count&by=supplier&as=bars&q=kosice/);
  const rest = figure.getByRole("link", { name: /^The rest/ });
  const [others] = (await rest.innerText()).match(/\d+$/) ?? [];
  await rest.click();
  await expect(total(page)).toHaveText(`${others} records`);
});

test("a chart has exact figures in its table, its CSV and the API, and markup stays text", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("charted", GRANTS);
  await page.goto("/en/datasets/charted/chart?by=kind&measure=amount.sum");
  await expect(page.getByRole("row")).toHaveText([
    "KindSum of AmountRecords",
    `${MARKUP}0.302`,
    "Loan-5.251",
    "Kind is empty4.001",
    "All records-0.954",
  ]);
  await expect(page.locator("main img")).toHaveCount(0);
  await expectAccessible(page);
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, "CSV").click()]);
  expect(readFileSync(await download.path(), "utf8")).toBe(
    `kind,_sum,_count,_group\r\n${MARKUP},0.30,2,value\r\nLoan,-5.25,1,value\r\n,4.00,1,empty\r\n`,
  );
  const reply = await request.get(String(await link(page, "JSON").getAttribute("href")));
  expect(await reply.text()).toContain(`"count":2,"figure":0.30}`);
  await page
    .getByRole("figure")
    .getByRole("link", { name: /^Kind is empty/ })
    .click();
  await expect(total(page)).toHaveText("1 record");

  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/sk/datasets/charted/chart?by=paid_on.month&as=line");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await expectAccessible(page);
  await page
    .getByRole("figure")
    .getByRole("link", { name: /^február 2024/ })
    .click();
  await expect(total(page)).toHaveText("2 záznamy");

  await page.goto("/en/datasets/charted/chart?by=kind.month&q=loan");
  await expect(page.getByRole("main")).toContainText("“kind” is not a date");
  await link(page, "Leave that out").click();
  await expect(page.getByRole("figure")).toContainText("1 record");
});

test("an editor reads the profile, finds the gaps, and points a field at a register", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("profiled", GRANTS);
  await portal.load("firms", "Number,Name\n7,Seven\n8,Eight\n8,Eight again\n");
  const editor = await signInAs(page, portal, { roles: ["data_editor"] });
  const headers = { Authorization: `Bearer ${editor.key}` };
  await page.goto("/en/datasets/profiled/information");
  const fields = page.getByRole("list", { name: "Fields" });
  await expect(fields).toContainText(
    `75% filledEmpty in 1 record2 different valuesMost common values${MARKUP} 2`,
  );
  await expect(fields).toContainText("from -5.25 to 4.00");
  await expectAccessible(page);
  await link(fields, "Empty in 1 record").click();
  await expect(total(page)).toHaveText("1 record");
  await request.patch("/api/v1/datasets/profiled/records/4", {
    headers,
    data: { _status: "suspended" },
  });
  expect(await (await request.get("/en/datasets/profiled/information")).text()).not.toContain(
    "to 4.00",
  );

  const { id, fields: described } = await (await request.get("/api/v1/datasets/profiled")).json();
  await page.goto(`/en/admin/datasets/${id}/fields/${described[0].id}`);
  await page.getByLabel("Refers to dataset").selectOption("firms");
  await page.getByLabel("Matching field").selectOption("Number");
  await press(page, "Save changes");
  await expectNotice(page, "Firm");
  const saved = await (await request.get("/api/v1/datasets/profiled")).json();
  expect(saved.fields[0].references).toEqual({ dataset: "firms", field: "number" });

  await page.goto("/en/datasets/profiled");
  await link(page, "008").click();
  await expect(total(page)).toHaveText("2 records");
  await page.goto("/en/datasets/profiled/records/1");
  await link(page, "007").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Seven");
  await expect(page.getByRole("cell", { name: MARKUP })).toHaveCount(2);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a supplier's page lists its contracts and subsidies", async ({ page }) => {
  await page.goto("/en/datasets/suppliers/records/1");
  const referrers = page.getByRole("region", { name: "Records that refer to this one" });
  await expect(referrers.getByRole("heading", { level: 3 })).toHaveText([
    "Public contracts",
    "Subsidies to firms",
    "Donations to parties",
  ]);
  await expectAccessible(page);
  const all = referrers.getByRole("link", { name: /^All \d+ records/ }).first();
  const count = (await all.innerText()).replace("All ", "");
  await all.click();
  await expect(total(page)).toHaveText(count);
});
