import { expectNotice, fillIn, press } from "./support/forms";
import { openBeforeScripts } from "./support/scripts";
import { column } from "./support/table";
import { expect, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

const CSV = "Recipient,Amount,Note\nObec Malá,24.5,first\nZbor,900,second\n";

test("a button shows as off until its script has come", async ({ page, portal }) => {
  await portal.load("slow_button", CSV);
  await signInAs(page, portal, { superUser: true });
  const startScripts = await openBeforeScripts(page, "/en/datasets/slow_button/records/1");
  await expect(page.getByRole("button", { name: "Suspend" })).toBeDisabled();
  await startScripts();
  await press(page, "Suspend");
  await expect(page.getByRole("button", { name: "Publish" })).toBeVisible();
});

for (const sent of ["before", "after"]) {
  test(`a form filled in early and sent ${sent} its scripts come is saved whole`, async ({
    page,
    portal,
    request,
  }) => {
    await portal.load(`slow_${sent}`, CSV);
    const { id } = await (await request.get(`/api/v1/datasets/slow_${sent}`)).json();
    await signInAs(page, portal, { superUser: true });
    const keyField = (name: string) => page.getByRole("checkbox", { name, exact: true });
    const controls = {
      order: page.getByLabel("Date order"),
      lines: page.getByLabel("Header lines"),
      column: page.getByRole("textbox", { name: "Recipient" }),
      skipped: page.locator("textarea"),
      keepRows: page.getByRole("checkbox").last(),
      suspend: page.getByRole("radio").last(),
    };
    async function save(texts: string[], on: boolean) {
      const [order, lines, column, skipped] = texts;
      const path = `/en/admin/datasets/${id}/import-settings`;
      const startScripts = await openBeforeScripts(page, path);
      await controls.order.selectOption(order);
      await controls.lines.fill(lines);
      await controls.column.fill(column);
      await controls.skipped.fill(skipped);
      await controls.keepRows.setChecked(on);
      await keyField("Recipient").check();
      await keyField("Note").setChecked(on);
      await controls.suspend.check();
      if (sent === "after") await startScripts();
      await press(page, "Save");
      await expectNotice(page, "The import settings were saved.");
      await startScripts();

      await page.goto(path);
      await expect(controls.order).toHaveValue(order);
      await expect(controls.lines).toHaveValue(lines);
      await expect(controls.column).toHaveValue(column);
      await expect(controls.skipped).toHaveValue(skipped);
      await expect(controls.keepRows).toBeChecked({ checked: on });
      await expect(keyField("Recipient")).toBeChecked();
      await expect(keyField("Note")).toBeChecked({ checked: on });
      await expect(controls.suspend).toBeChecked();
    }
    await save(["dmy", "0", "Payee", "Remark"], true);
    await save(["", "", "", "Remark\nTotal"], false);
  });
}

test("a field ticked as hidden before the scripts come is hidden", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("slow_hidden", CSV);
  const { id } = await (await request.get("/api/v1/datasets/slow_hidden")).json();
  await signInAs(page, portal, { superUser: true });
  const startScripts = await openBeforeScripts(page, `/en/admin/datasets/${id}/visibility`);
  await page.getByLabel("Note: Hidden").check();
  await startScripts();
  await press(page, "Save changes");
  await expectNotice(page, "saved");
  const record = await (await request.get("/api/v1/datasets/slow_hidden/records/1")).json();
  expect(record).toHaveProperty("recipient");
  expect(record).not.toHaveProperty("note");
});

test("typing goes on where it was when the scripts come", async ({ page, portal, request }) => {
  await portal.load("slow_typing", CSV);
  const { id } = await (await request.get("/api/v1/datasets/slow_typing")).json();
  await signInAs(page, portal, { superUser: true });
  const path = `/en/admin/datasets/${id}/import-settings`;
  await page.goto(path);
  const text = page.locator("textarea");
  await text.fill("Total");
  await press(page, "Save");
  await expectNotice(page, "The import settings were saved.");

  const startScripts = await openBeforeScripts(page, path);
  await text.press("Home");
  await page.keyboard.type("Gra");
  await startScripts();
  await page.keyboard.type("nd ");
  await expect(text).toHaveValue("Grand Total");
});

test("a conflict in a form sent before its scripts come can be settled", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("slow_conflict", CSV);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  const api = `/api/v1/datasets/slow_conflict/records/1?api_key=${key}`;
  const startScripts = await openBeforeScripts(page, "/en/datasets/slow_conflict/records/1/edit");
  await fillIn(page, { Recipient: "Obec Veľká", Amount: "much" });
  await press(page, "Save");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("not a number");
  await request.patch(api, { data: { amount: 7, note: "theirs" } });
  await fillIn(page, { Amount: "30" });
  await press(page, "Save");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("changed");
  await startScripts();
  await expect(page.getByRole("main").getByRole("alert").getByRole("listitem")).toHaveText([
    "Amount – their value7",
  ]);
  await press(page, "Save mine anyway");
  await expectNotice(page, "saved");
  expect(await (await request.get(api)).json()).toMatchObject({
    recipient: "Obec Veľká",
    amount: 30,
    note: "theirs",
  });
});

test("a condition begun before the scripts come is kept", async ({ page, portal }) => {
  await portal.load("slow_search", CSV);
  const startScripts = await openBeforeScripts(page, "/en/datasets/slow_search/search");
  await page.getByLabel("Field", { exact: true }).selectOption("Amount");
  await page.getByLabel("Value", { exact: true }).fill("100");
  await startScripts();
  await page.locator("[name=operator]").selectOption("gt");
  await page.getByLabel("Value", { exact: true }).press("Enter");
  await expect(page).toHaveURL(/amount\.gt=100/);
  await expect(column(page, 1)).toHaveText(["Zbor"]);
});

test("the wizard takes a file and choices that precede its scripts", async ({ page, portal }) => {
  const { key } = await signInAs(page, portal, { superUser: true });
  let startScripts = await openBeforeScripts(page, "/en/admin/imports/new");
  const buffer = Buffer.from("Payee,Paid,Note\nZbor,01/02/2021,first\nObec,03/04/2021,second\n");
  const file = { name: "early.csv", mimeType: "text/csv", buffer };
  await page.getByLabel("File", { exact: true }).setInputFiles(file);
  await startScripts();
  await expectNotice(page, "Uploaded");
  await press(page, "Continue");
  await expect(page).toHaveURL(/imports\/\d+/);

  startScripts = await openBeforeScripts(page, page.url());
  await fillIn(page, {
    Identifier: "slow_wizard",
    "Title of the new field for Payee": "Recipient",
  });
  await page.getByLabel("Field for Note", { exact: true }).selectOption("_skip");
  await page.getByLabel("1 February 2021").check();
  await startScripts();
  await press(page, "Start the import");
  await expect(page.getByRole("heading", { name: "2 records were imported" })).toBeVisible(JOB);
  const api = `/api/v1/datasets/slow_wizard/records/1?api_key=${key}`;
  const record = await (await page.request.get(api)).json();
  expect(record).toMatchObject({ recipient: "Zbor", paid: "2021-02-01" });
  expect(record).not.toHaveProperty("note");
});

test("a doubt from the end of a file is answered before the scripts come", async ({
  page,
  portal,
}) => {
  const { key } = await signInAs(page, portal, { superUser: true });
  await page.goto("/en/admin/imports/new");
  const buffer = Buffer.from(`Payee,Paid\n${"Zbor,01/01/2021\n".repeat(20_000)}Obec,01/02/2021\n`);
  await page
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "slow_doubt.csv", mimeType: "text/csv", buffer });
  await expectNotice(page, "Uploaded");
  await press(page, "Continue");
  await press(page, "Start the import");
  await expect(page.getByText("Nothing is imported yet")).toBeVisible(JOB);

  const startScripts = await openBeforeScripts(page, page.url());
  await page.getByLabel("1 February 2021").check();
  await startScripts();
  await press(page, "Start the import");
  await expect(page.getByRole("heading", { name: "20,001 records were imported" })).toBeVisible(
    JOB,
  );
  const api = `/api/v1/datasets/slow_doubt/records?api_key=${key}&status=new&payee.eq=Obec`;
  expect((await (await page.request.get(api)).json()).data).toMatchObject([{ paid: "2021-02-01" }]);
});
