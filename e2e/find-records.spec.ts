import type { Page } from "@playwright/test";
import { scriptsHaveStarted } from "./support/scripts";
import { column, link, sortLink, total } from "./support/table";
import { expect, expectAccessible, test } from "./support/test";

const PAYMENTS = `Payee,Town,Amount,Paid on,Note
Žofia,Čadca,1200.50,2024-01-15,urgent
Adam,Čadca,80.00,2024-03-01,
Boris,Čadca,5000.00,2023-12-31,
Cyril,Šahy,2500.00,2024-06-30,late
Dana,Šahy,999.99,2024-02-02,
Ema,Šahy,7000.00,2024-08-08,
`;

function condition(page: Page, name: string) {
  const row = page.getByRole("group", { name, exact: true });
  const [field, operator] = [row.locator("[name=field]"), row.locator("[name=operator]")];
  return { field, operator, value: row.locator("[name=value]") };
}

test("a journalist follows a firm through every dataset", async ({ page }) => {
  await page.goto("/en/datasets");
  await scriptsHaveStarted(page);
  await page.keyboard.press("/");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.keyboard.type("javorn");
  await page.keyboard.press("Enter");
  await expect(page.getByText("No record matches “javorn”")).toBeVisible();
  await link(page, "javorin").click();

  const contracts = page.getByRole("region", { name: "Public contracts" });
  await expect(contracts.locator("mark")).toHaveText(Array(5).fill("Javorín"));
  await expect(page.getByRole("region", { name: "Register of suppliers" })).toBeVisible();
  await expectAccessible(page);
  const all = contracts.getByRole("link", { name: /^All \d+ in this dataset/ });
  const count = (await all.innerText()).match(/\d+/);
  await all.click();
  await expect(page).toHaveURL("/en/datasets/contracts?q=javorin");
  await expect(total(page)).toHaveText(`${count} records`);
  await expect(column(page, 5).first().locator("mark")).toHaveText("Javorín");

  await page.goto("/sk/search?q=dotacie");
  await expect(page.getByRole("heading", { level: 2 }).first()).toHaveText("1 vyhovujúci dataset");
  await expect(link(page, "Dotácie firmám").first().locator("mark")).toHaveText("Dotácie");
  await expect(page.getByRole("main")).not.toContainText("Skontrolujte pravopis");
  for (const [q, notice] of [
    ["-kosice", "only says what to leave out"],
    ["k*", "too short"],
    ["x".repeat(501), "at most 500 characters"],
  ]) {
    await page.goto(`/en/search?q=${q}`);
    await expect(page.getByRole("main")).toContainText(String(notice));
  }
});

test("a hit shows its amount, wherever the column stands", async ({ page, portal }) => {
  await portal.load("shares", "Name,Street,Town,Post,Region,Share\nKvetoslava,a,b,c,d,12.50\n");
  await page.goto("/en/search?q=kvetoslava+dataset:shares");
  await expect(page.getByRole("definition")).toHaveText(["a", "b", "c", "12.50"]);
});

test("every example of the help page finds something in the samples", async ({ page, request }) => {
  for (const locale of ["en", "sk"]) {
    await page.goto(`/${locale}/search/help`);
    const examples = await page.locator("dt a").all();
    expect(examples).toHaveLength(11);
    for (const example of examples) {
      const href = String(await example.getAttribute("href"));
      expect(await (await request.get(href)).text(), href).toContain("<mark>");
    }
  }
  await expectAccessible(page);
});

test("conditions are built in a form, read as chips and narrowed by a facet", async ({
  page,
  portal,
}) => {
  await portal.load("payments", PAYMENTS);
  await page.goto("/en/datasets/payments?sort=-amount");
  await expect(link(page, "Šahy 3")).toBeVisible();
  await link(page, "Advanced search").click();
  const [first, second, third] = [
    condition(page, "Condition 1"),
    condition(page, "Condition 2"),
    condition(page, "Condition 3"),
  ];
  await first.field.selectOption("amount");
  await expect(first.operator.getByRole("option", { name: "contains" })).toHaveCount(0);
  await first.value.fill("1,000.00");
  await page.getByRole("button", { name: "Add a condition" }).click();
  await expect(second.field).toBeFocused();
  await second.field.selectOption("payee");
  await page.getByRole("button", { name: "Add a condition" }).click();
  await third.field.selectOption("paid_on");
  await third.operator.selectOption({ label: "is on or after" });
  await third.value.fill("soon");
  await page.getByRole("button", { name: "Remove condition 2" }).click();
  await second.value.press("Enter");

  await expect(page.getByRole("main").getByRole("alert")).toBeFocused();
  await expect(second.value).toHaveAttribute("aria-invalid", "true");
  await expect(first.value).toHaveValue("1,000.00");
  await expectAccessible(page);
  await second.value.fill("1 Jan 2024");
  await second.value.press("Enter");
  await expect(page).toHaveURL(/payments\?amount.gt=1000.00&paid_on.gte=2024-01-01&sort=-amount$/);
  await expect(column(page, 1)).toHaveText(["Ema", "Cyril", "Žofia"]);

  await link(page, "Šahy 2").click();
  await expect(column(page, 1)).toHaveText(["Ema", "Cyril"]);
  await expect(link(page, "Šahy 2")).toHaveAttribute("aria-current", "true");
  await expectAccessible(page);
  await expect(link(page, "Remove: Paid on is on or after 1 Jan 2024")).toBeVisible();
  await page.route("**/facets?*", (route) => route.fulfill({ status: 400 }));
  await page.getByRole("link", { name: /^Remove: Amount is more than/ }).click();
  await expect(column(page, 1)).toHaveText(["Ema", "Cyril", "Dana"]);
  await expect(page.getByText("The counts could not be loaded")).toBeVisible();
});

test("a facet says so when it leaves out the rarer values", async ({ page }) => {
  await page.goto("/en/datasets/contracts");
  const facets = page.getByRole("complementary");
  const note = facets.getByText("Only the most common values are listed.");
  await facets.getByRole("region", { name: "Town" }).getByText("25 more").click();
  await expect(note).toHaveCount(1);
  await expect(note).toBeVisible();
  await expectAccessible(page);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false, locale: "sk-SK" });

  test("a Slovak visitor searches, adds conditions, narrows and sorts", async ({
    page,
    portal,
  }) => {
    await portal.load("platby", PAYMENTS);
    await page.goto("/");
    await page.getByRole("searchbox").fill("zofia dataset:platby");
    await page.keyboard.press("Enter");
    await link(page, "Zobraziť v tomto datasete").click();
    await expect(column(page, 1)).toHaveText(["Žofia"]);
    await link(page, "Rozšírené hľadanie").click();

    await page.getByLabel("Slová v ľubovoľnom poli").clear();
    const [first, second] = [condition(page, "Podmienka 1"), condition(page, "Podmienka 2")];
    await first.field.selectOption("amount");
    await first.value.fill("999,5");
    await page.getByRole("button", { name: "Zobraziť záznamy" }).click();
    await expect(page.getByRole("alert")).toContainText(
      "Takéto porovnanie sa pre toto pole nehodí",
    );
    await page.getByRole("button", { name: "Pridať podmienku" }).click();
    await second.field.selectOption("note");
    await second.operator.selectOption({ label: "nemá hodnotu" });
    await page.getByRole("button", { name: "Zobraziť záznamy" }).click();
    await expect(page).toHaveURL("/sk/datasets/platby?amount.gt=999.5&note.set=false");
    await expect(total(page)).toHaveText("3 záznamy");

    await page.locator("aside noscript a").click();
    await link(page, "Šahy 2").click();
    await sortLink(page, "Payee").click();
    await sortLink(page, "Payee").click();
    await expect(column(page, 1)).toHaveText(["Ema", "Dana"]);
    await link(page, "Odstrániť: Note nemá hodnotu").click();
    await expect(column(page, 1)).toHaveText(["Ema", "Dana", "Cyril"]);
  });
});
