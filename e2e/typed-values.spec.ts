import type { APIRequestContext, Page } from "@playwright/test";
import { press } from "./support/forms";
import type { Portal } from "./support/portal";
import { scriptsHaveStarted } from "./support/scripts";
import { column, link, total } from "./support/table";
import { expect, expectAccessible, test } from "./support/test";
import { createUser, signInAs } from "./support/users";

const GRANTS = `Town,Amount,Share,Signed,Note
Košice,150000.50,0.625,2020-04-03,"first
second"
Košice,500.00,0.25,2020-03-04,"first
second"
Nitra,120000.00,0.9,2020-05-01,other
`;

async function loadGrants(portal: Portal, request: APIRequestContext, dataset: string) {
  await portal.load(dataset, GRANTS);
  const { key } = await createUser(portal, { superUser: true });
  const formats = {
    amount: { format: "currency", format_argument: "€" },
    share: { format: "percentage" },
  };
  for (const [field, data] of Object.entries(formats)) {
    const path = `/api/v1/datasets/${dataset}/fields/${field}?api_key=${key}`;
    await expect(await request.patch(path, { data })).toBeOK();
  }
}

async function fillRow(page: Page, at: number, field: string, operator: string, value: string) {
  await page.locator("[name=field]").nth(at).selectOption(field);
  await page.locator("[name=operator]").nth(at).selectOption(operator);
  await page.locator("[name=value]").nth(at).fill(value);
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });
    const dataset = (name: string) => `${name}_${javaScriptEnabled}`;

    test("an ambiguous number or date is asked about", async ({ page, portal, request }) => {
      await loadGrants(portal, request, dataset("asked"));
      const table = `/datasets/${dataset("asked")}`;
      await page.goto(`/sk${table}/search`);
      if (javaScriptEnabled) await scriptsHaveStarted(page);
      await fillRow(page, 0, "amount", "gt", "100.000");
      await press(page, "Pridať podmienku");
      await fillRow(page, 1, "signed", "eq", "3/4/2020");
      await press(page, "Pridať podmienku");
      await fillRow(page, 2, "share", "gte", "62,5");
      await press(page, "Zobraziť záznamy");
      const amounts = page.getByRole("group", { name: "Čo znamená „100.000“?" });
      await expect(amounts.locator("label")).toHaveText(["100 000,00 €", "100,00 €"]);
      if (javaScriptEnabled) await expectAccessible(page);
      await page.getByLabel("100 000,00 €").check();
      await press(page, "Zobraziť záznamy");
      await expect(page.getByRole("main").getByRole("alert").getByRole("link")).toHaveCount(1);
      await expect(page.getByLabel("4. marca 2020")).not.toBeChecked();
      await page.getByLabel("3. apríla 2020").check();
      await press(page, "Zobraziť záznamy");

      const query = "?amount.gt=100000&signed.eq=2020-04-03&share.gte=0.625";
      await expect(page).toHaveURL(`/sk${table}${query}`);
      await expect(total(page)).toHaveText("1 záznam");
      const chips = page.getByRole("list", { name: "Použité podmienky" }).locator("b");
      await expect(chips).toHaveText(["100 000,00 €", "3. apríla 2020", "62,5 %"]);

      // A released address keeps its meaning, and then has it in the other language too.
      await page.goto(`/sk${table}?amount.lt=1,250`);
      await link(page, "English").click();
      await link(page, "Advanced search").click();
      await expect(page).toHaveURL(`/en${table}/search?amount.lt=1.250`);
      await press(page, "Show the records");
      await expect(link(page, "Remove: Amount is less than 1.25 €")).toBeVisible();
    });

    test("typed spaces are dropped, and applied ones stay", async ({ page, portal }) => {
      await portal.load(dataset("spaced"), GRANTS);
      const table = `/en/datasets/${dataset("spaced")}`;
      await page.goto(`${table}/search`);
      if (javaScriptEnabled) await scriptsHaveStarted(page);
      await fillRow(page, 0, "town", "eq", " Košice\u00a0 ");
      await press(page, "Show the records");
      await expect(total(page)).toHaveText("2 records");

      const applied =
        "note.eq=first%0Asecond&town.not_contains=Ko%C5%A1ice+&town.ne=+&signed.set=true";
      await page.goto(`${table}/chart?${applied}`);
      await press(page, "Draw");
      await expect(page).toHaveURL(/measure=/);
      await link(page, "Advanced search").click();
      await press(page, "Show the records");
      await expect(total(page)).toHaveText("2 records");
      await page.getByRole("searchbox", { name: "Search this dataset" }).fill("500");
      await page.keyboard.press("Enter");
      await expect(column(page, 2)).toHaveText([/^500/]);
      expect(page.url()).toContain(applied);
      await expect(link(page, "Remove: Town does not contain Košice␣")).toBeVisible();
    });

    test("an editor is asked too, and types a percentage as it is shown", async ({
      page,
      portal,
      request,
    }) => {
      await loadGrants(portal, request, dataset("edited"));
      await signInAs(page, portal, { roles: ["data_editor"] });
      const record = `/datasets/${dataset("edited")}/records/1`;
      await page.goto(`/en${record}/edit`);
      await expect(page.getByLabel("Share")).toHaveValue("62.5%");
      await page.getByLabel("Share").fill("70");
      await page.getByLabel("Amount").fill("15.000");
      await page.getByLabel("Signed").fill("5.6.2021");
      if (javaScriptEnabled) await expect(page.getByText("Read as 5 Jun 2021")).toBeVisible();
      await press(page, "Save");
      await page.getByLabel("15,000.00 €").check();
      if (javaScriptEnabled) await expectAccessible(page);
      await press(page, "Save");
      await expect(page).toHaveURL(`/en${record}`);
      const stored = await (await request.get(`/api/v1${record}`)).text();
      expect(stored).toContain('"amount":15000,"share":0.70,"signed":"2021-06-05"');

      await page.getByLabel("Validity date").fill("1/2/2022");
      await press(page, "Save");
      await page.getByLabel("2 Jan 2022").check();
      await press(page, "Save");
      await expect(page.locator("ins").first()).toHaveText("2 Jan 2022");
    });
  });
}
