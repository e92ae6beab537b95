import type { APIRequestContext, Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

type Row = [title: string, type: string, format: string, typed: string, shown: string];

/** Every type and every format. */
const FIELDS: Row[] = [
  ["Názov príjemcu", "Line of text", "Default", "Žirafa Trnva", "Žirafa Trnva"],
  ["Code", "Line of text", "Exactly as stored", "007", "007"],
  ["Site", "Long text", "Web link", "https://example.org/a", "https://example.org/a"],
  ["Mail", "Line of text", "E-mail link", "obec@example.org", "obec@example.org"],
  ["Order", "Whole number", "Number", "4000", "4,000"],
  ["Size", "Whole number", "File size", "12345678", "11.77 MB"],
  ["Amount", "Decimal number", "Currency", "123 456,789", "123,456.79 Sk"],
  ["Share", "Decimal number", "Percentage", "50%", "50%"],
  ["Signed", "Date", "Date", "15. 10. 2009", "15 Oct 2009"],
  ["Seen", "Date and time", "Default", "2009-10-15 14:30", "2009-10-15 14:30:00"],
  ["Paid", "Yes or no", "Yes or no", "Yes", "yes"],
];

function controlsOf(page: Page) {
  const main = page.getByRole("main");
  return {
    press: (name: string) => main.getByRole("button", { name, exact: true }).click(),
    follow: (name: string) => main.getByRole("link", { name, exact: true }).click(),
    control: (label: string) => main.getByLabel(label, { exact: true }),
    offered: page.getByRole("button", { name: /^(Publish|Suspend|Delete|Undelete)$/ }),
    sees: (text: string | RegExp) => expect(page.getByText(text).first()).toBeVisible(),
  };
}

/** Checks the record on its page, in the table, the count, both searches and the download. */
async function expectPublic(visitor: APIRequestContext, dataset: string, name?: string) {
  const text = async (path: string) => (await visitor.get(path)).text();
  const json = async (path: string) => JSON.parse(await text(`/api/v1${path}`));
  const page = await visitor.get(`/en/datasets/${dataset}/records/1`);
  expect(page.status()).toBe(name ? 200 : 404);
  const shown = [await page.text(), await text(`/en/datasets/${dataset}`)];
  shown.push(await text(`/api/v1/datasets/${dataset}/export.csv`));
  for (const body of shown) {
    expect([...new Set(body.match(/Žirafa \w+/g))]).toEqual(name ? [name] : []);
  }
  const count = name ? 1 : 0;
  expect((await json(`/datasets/${dataset}`)).record_count).toBe(count);
  expect((await json(`/datasets/${dataset}/records?q=zirafa`)).total).toBe(count);
  expect((await json("/search?q=zirafa")).data).toHaveLength(count);
}

test("a dataset is described, filled by hand, renamed and destroyed", async ({
  page,
  portal,
  request,
}) => {
  await signInAs(page, portal, { superUser: true });
  const { press, follow, control, offered, sees } = controlsOf(page);
  const preview = page.getByRole("table", { name: "Preview" });
  async function openDictionary() {
    await page.goto("/en/datasets/town_gifts");
    await page.getByText("Manage", { exact: true }).click();
    await follow("Edit dataset");
    await page.waitForURL(/admin/);
  }

  await test.step("a category and a dataset", async () => {
    await page.goto("/en/admin/datasets");
    await press("New category");
    await control("Title (English)").fill("Gifts");
    await press("Create category");
    await press("Move Gifts up");
    await sees("“Gifts” is now in place");
    await expectAccessible(page);
    await follow("New dataset");
    await press("Create dataset");
    await sees("Title (English): Fill this in.");
    await control("Title (English)").fill("Town gifts");
    await control("Title (Slovak)").fill("Dary obciam");
    await control("Category").selectOption("Gifts");
    await control("Licence").selectOption("CC BY 4.0");
    await control("Keywords").fill("gift\ntown");
    await page.getByRole("checkbox", { name: /^Published/ }).check();
    await expectAccessible(page);
    await press("Create dataset");
    await sees("This dataset has no fields yet");
  });

  await test.step("its fields", async () => {
    await follow("Add field");
    for (const [title, type, format] of FIELDS) {
      await control("Title (English)").fill(title);
      await control("Type").selectOption(type);
      await control("Format").selectOption(format);
      if (format === "Currency") await control("Currency symbol or code").fill("Sk");
      await control("Then add another").setChecked(title !== "Paid");
      await press("Add field");
      await sees(`The field “${title}” was added.`);
    }
    const dataset = await (await request.get("/api/v1/datasets/town_gifts")).json();
    expect(dataset).toMatchObject({ licence: "CC-BY-4.0", keywords: ["gift", "town"] });
    expect(dataset.fields[0].identifier).toBe("nazov_prijemcu");
  });

  await test.step("a record typed into the form, which visitors do not see yet", async () => {
    await follow("View records");
    await page.getByText("Manage", { exact: true }).click();
    await follow("Create record");
    for (const [title, type, , typed] of FIELDS) {
      await (type === "Yes or no"
        ? control(title).selectOption(typed)
        : control(title).fill(typed));
    }
    await control("Signed").fill("31.2.2009");
    await press("Create record");
    await expect(page.getByRole("link", { name: /^Signed: / })).toBeVisible();
    await expectAccessible(page);
    await control("Signed").fill("15. 10. 2009");
    await press("Create record");
    await expect(offered).toHaveText(["Publish", "Suspend", "Delete"]);
    await expectPublic(request, "town_gifts");
  });

  await test.step("a derived field, with its preview", async () => {
    await openDictionary();
    await follow("Add derived field");
    await control("Title (English)").fill("Each");
    await control("Expression").fill("(select 1)");
    await sees("An expression cannot hold a query.");
    await control("Expression").fill("size / 7");
    await sees("Dividing two whole numbers drops the remainder");
    await control("Expression").fill("amount / ");
    await press("Order");
    await control("Format").selectOption("Number");
    await expect(preview.getByRole("cell")).toHaveText(["30.86", "123456.789", "4000"]);
    await expectAccessible(page);
    await press("Add field");
    await sees('each = amount / "order"');
    await press("Remove the field Amount");
    await press("Remove field");
    await sees("The derived field “each” is computed from this field.");
    await press("Cancel");
    await expectAccessible(page);
  });

  await test.step("a format on real values, and a type that would lose some", async () => {
    await follow("Code");
    await control("Format").selectOption("Number");
    await expect(preview.getByRole("cell")).toHaveText(["007", "7.00"]);
    await control("Type").selectOption("Whole number");
    await expect(page.getByRole("row", { name: /^1 007 A leading zero/ })).toBeVisible();
    await press("Save changes");
    await sees("1 value would not convert exactly, so nothing was changed.");
    await follow("Cancel");
  });

  await test.step("publishing the record", async () => {
    await page.goto("/en/datasets/town_gifts?status=new");
    const shown = [...FIELDS.map((row) => row[4]), "30.86"];
    await expect(page.getByRole("main").getByRole("cell")).toContainText(shown);
    await page.goto("/en/datasets/town_gifts/records/1");
    await press("Publish");
    await expect(offered).toHaveText(["Suspend", "Delete"]);
    await expectPublic(request, "town_gifts", "Žirafa Trnva");
    await follow("Edit");
    await expect(control("Amount")).toHaveValue("123456.789");
    await expect(control("Signed")).toHaveValue("15 Oct 2009");
  });

  await test.step("hiding a field hides what is computed from it", async () => {
    await openDictionary();
    await follow("Field visibility");
    await control("Order: Hidden").check();
    await press("Save changes");
    await sees("The field Each is now hidden");
    await expect(control("Each: Hidden")).toBeChecked();
    await expectAccessible(page);
    const record = await (await request.get("/api/v1/datasets/town_gifts/records/1")).json();
    expect([record.code, record.order, record.each]).toEqual(["007", undefined, undefined]);
  });

  await test.step("new identifiers, under which old links still work", async () => {
    await follow("Fields");
    await follow("Amount");
    await control("Identifier").fill("sum");
    await press("Save changes");
    await sees('each = sum / "order"');
    await follow("Information");
    await control("Identifier").fill("gifts_to_towns");
    await press("Save changes");
    await sees("The changes were saved.");
    const old = await request.get("/sk/datasets/town_gifts?amount.gt=5");
    expect(old.url()).toBe(`${portal.url}/sk/datasets/gifts_to_towns?amount.gt=5`);
    expect(await old.text()).toContain("Žirafa Trnva");
    const record = await request.get("/en/datasets/town_gifts/records/1");
    expect(record.url()).toBe(`${portal.url}/en/datasets/gifts_to_towns/records/1`);
  });

  await test.step("destroying the dataset and its category", async () => {
    await openDictionary();
    await follow("Information");
    await press("Destroy dataset…");
    await sees("This destroys 1 record,");
    await expect(page.getByRole("button", { name: "Destroy for good" })).toBeDisabled();
    await page.getByRole("dialog").getByRole("textbox").fill("gifts_to_towns");
    await press("Destroy for good");
    await sees("The dataset “Town gifts” was destroyed.");
    expect((await request.get("/en/datasets/town_gifts")).status()).toBe(404);
    await press("Remove the category Gifts");
    await press("Remove category");
    await sees("The category “Gifts” was removed.");
  });
});

test("a record is corrected, withdrawn, brought back and destroyed", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("zoo_gifts", "Názov príjemcu,Amount\nŽirafa Trnva,5\n");
  await signInAs(page, portal, { superUser: true, name: "Eva Malá" });
  const { press, follow, control, offered, sees } = controlsOf(page);
  const history = page.getByRole("listitem").filter({ hasText: "Eva Malá" });
  async function move(button: string, thenOffered: string[], name?: string) {
    await press(button);
    await expect(offered).toHaveText(thenOffered);
    await expectPublic(request, "zoo_gifts", name);
  }

  await test.step("correcting it", async () => {
    await page.goto("/en/datasets/zoo_gifts/records/1");
    await follow("Edit");
    await control("Názov príjemcu").fill("Žirafa Trnava");
    await press("Save");
    await expect(history.first()).toContainText(/Názov príjemcu.*Žirafa Trnva.*Žirafa Trnava/);
    await expectPublic(request, "zoo_gifts", "Žirafa Trnava");

    await control("Quality").selectOption("Doubtful");
    await press("Save");
    await expect(history.first()).toContainText("Doubtful");
    await expectAccessible(page);
    const seen = await (await request.get("/en/datasets/zoo_gifts/records/1")).text();
    expect(seen).toMatch(/The editors doubt.*Corrected/s);
    expect(seen).not.toMatch(/Eva Malá|Undelete|Restore this version/);
  });

  await test.step("withdrawing it, and bringing it back", async () => {
    await move("Suspend", ["Publish", "Delete"]);
    await move("Delete", ["Undelete"]);
    await move("Undelete", ["Publish", "Delete"]);
    await move("Publish", ["Suspend", "Delete"], "Žirafa Trnava");
  });

  await test.step("destroying the record", async () => {
    await page.goto("/en/datasets/zoo_gifts/records/1");
    await press("Destroy");
    await press("Destroy for good");
    await sees("Record 1 is destroyed.");
    await expectPublic(request, "zoo_gifts");
    expect((await page.goto("/en/datasets/zoo_gifts/records/1"))?.status()).toBe(404);
  });
});
