import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { request as httpRequest } from "node:http";
import type { Page } from "@playwright/test";
import iconv from "iconv-lite";
import { workbook } from "@/test/import/workbook";
import { expectNotice, fillIn, press } from "./support/forms";
import { scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { createUser, signInAs } from "./support/users";

const GRANTS = `Dotácie mesta za rok 2021;;;
;;;
IČO;Názov prijímateľa;Suma;Dátum
00166529;Ľudová knižnica Šaľa;1 184,15 €;01/02/2021
31797857;Šťastné dieťa, o. z.;12 000,00 €;03/02/2021
00397610;Dychová hudba Môťová;350,50 €;04/03/2021
Spolu;;13 534,65 €;
`;

const MORE = `Príjemca;Suma;Poznámka
Divadlo Žilina;500,00;prvá splátka
Útulok Čadca;neuvedená suma;bez zmluvy
Zbor Trenčín;75,25;doplatok
`;

async function upload(page: Page, name: string, text: string) {
  const buffer = iconv.encode(text.replaceAll("\n", "\r\n"), "windows-1250");
  const file = { name, mimeType: "text/csv", buffer };
  await page.getByLabel("File", { exact: true }).setInputFiles(file);
  await expectNotice(page, "Uploaded");
}

async function dropBesideTheBox(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const held = new DataTransfer();
      held.items.add(new File([file.text], file.name));
      return held;
    },
    { name, text },
  );
  await expect(page.getByText("Drop a file here")).toBeVisible();
  await scriptsHaveStarted(page);
  await page.getByRole("heading", { level: 1 }).dispatchEvent("drop", { dataTransfer });
  await expectNotice(page, "Uploaded");
}

test("an editor imports untidy files, publishes one and undoes another", async ({
  page,
  portal,
  request,
}) => {
  const { key } = await signInAs(page, portal, { roles: ["data_editor", "datastore_manager"] });
  const records = async () =>
    (await (await request.get("/api/v1/datasets/town_grants/records")).json()).data;
  const cell = (name: string) => page.getByRole("cell", { name, exact: true });
  const heading = (name: string) => page.getByRole("heading", { name });
  const alert = page.getByRole("main").getByRole("alert");

  await page.goto("/en/admin/datasets");
  await page.getByRole("link", { name: "Import a file" }).click();
  const scan = { name: "scan.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.7") };
  await page.getByLabel("File", { exact: true }).setInputFiles(scan);
  await expect(alert).toContainText("The file's format is PDF.");
  await upload(page, "dotácie.csv", GRANTS);
  await expectNotice(page, "Windows-1250 · semicolon · 3 header lines");
  await fillIn(page, { "Title (optional)": "Town grants", "Source (optional)": "Town hall" });
  await expectAccessible(page);
  await press(page, "Continue");

  await expectNotice(page, "totals row and was left out");
  await expect(page.getByText("Windows-1250 · semicolon · 3 header lines")).toBeVisible();
  await press(page, "Start the import");
  await expect(alert).toHaveText("Answer the question above the table first.");
  await page.getByLabel("2 January 2021").check();
  await expect(cell("2021-01-02")).toBeVisible();
  await page.getByLabel("1 February 2021").check();
  await expect(cell("2021-02-01")).toBeVisible();
  await expectAccessible(page);
  await fillIn(page, { "Title of the new field for Názov prijímateľa": "Recipient" });
  await press(page, "Start the import");
  await expect(heading("3 records were imported")).toBeVisible(JOB);
  await expect(page.getByRole("region", { name: "Imported" })).toBeFocused();
  await press(page, "Publish all");
  await expectNotice(page, "The dataset itself is hidden");
  await expectAccessible(page);
  await page.getByRole("link", { name: "View the records" }).click();
  await expect(page.getByText("Hidden dataset")).toBeVisible();
  await press(page, "Publish the dataset");
  await expectNotice(page, "The dataset is published.");
  expect((await records())[0]).toMatchObject({
    ico: "00166529",
    recipient: "Ľudová knižnica Šaľa",
    suma: 1184.15,
    datum: "2021-02-01",
  });

  await page.goto("/en/datasets/town_grants");
  await page.getByText("Manage", { exact: true }).click();
  await page.getByRole("link", { name: "Import a file" }).click();
  await dropBesideTheBox(page, "ďalšie.csv", MORE);
  await press(page, "Continue");
  const picker = page.getByLabel("Field for Príjemca");
  await picker.selectOption("Recipient");
  await press(page, "Save mapping");
  await expect(page.getByRole("button", { name: "Mapping saved" })).toBeVisible();
  await press(page, "Guess from headers");
  await expect(picker).toHaveValue("_skip");
  await press(page, "Revert to saved");
  await expect(picker).toHaveValue("recipient");
  await page.getByText("How the file is read").click();
  await press(page, "Start the import");
  await expect(alert).toContainText("Nothing was imported", JOB);
  await expect(page.getByRole("row").last()).toHaveText(
    /^3\s*2 suma\s*neuvedená suma\s*This is not a number/,
  );
  await expectAccessible(page);
  await press(page, "Import the good rows");
  await expect(heading("2 records were imported")).toBeVisible(JOB);
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download 1 row to mend" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("Útulok Čadca");

  await request.patch(`/api/v1/datasets/town_grants/records/4?api_key=${key}`, {
    data: { suma: 501 },
  });
  await page.goto("/en/datasets/town_grants/records/4");
  await page.getByRole("link", { name: /^Import \d+ · ďalšie/ }).click();
  await press(page, "Undo the import");
  await press(page.getByRole("dialog"), "Undo the import");
  await expectNotice(page, "1 record was removed. 1 was kept, because it was edited since.");
  await expect(page.getByRole("link", { name: "Record 4" })).toBeVisible();

  await page.goto("/en/admin/imports/new");
  await upload(page, "copy.csv", GRANTS);
  await press(page, "Continue");
  await expectNotice(page, "This file was imported before");
  await press(page, "Discard the upload");
  await expect(page.getByRole("row", { name: /ďalšie/ })).toContainText("Undone");
  await expect(page.getByRole("row", { name: /dotácie/ })).toContainText("Imported");
  await expectAccessible(page);

  await page.goto("/en/admin/imports/new");
  const buffer = await workbook({
    Towns: {
      rows: [
        ["Town", "People"],
        ["Nitra", 76_000],
        ["Levice", 31_000],
      ],
    },
    Blank: { rows: [] },
    Fees: {
      rows: [
        ["Payer", "Fee"],
        ["Zbor", 12],
        ["Divadlo", 30],
      ],
    },
  });
  await page
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "book.xlsx", mimeType: "", buffer });
  await expectNotice(page, "sheet “Towns” · 1 header line");
  await press(page, "Continue");
  await page.getByText("Update by key").click();
  await page.getByRole("checkbox", { name: "Town", exact: true }).check();
  await fillIn(page, { "Title of the new field for Town": "Seat" });
  await page.keyboard.press("Tab");
  await expect(page.getByRole("checkbox", { name: "Seat" })).toBeChecked();
  const sheet = page.getByRole("combobox", { name: "Sheet" });
  await sheet.selectOption("Blank");
  await expect(alert).toHaveText("This sheet is empty. Choose another one.");
  await sheet.selectOption("Fees");
  await expect(cell("Divadlo")).toBeVisible();
  await expect(alert).toBeHidden();

  const { id } = await (await request.get("/api/v1/datasets/town_grants")).json();
  await page.goto(`/en/admin/datasets/${id}/import-settings`);
  await expect(page.getByRole("textbox", { name: "Recipient" })).toHaveValue("Príjemca");
  await page.getByLabel("Date order").selectOption("dmy");
  await press(page, "Save");
  await expectNotice(page, "The import settings were saved.");
  await page.reload();
  await expect(page.getByLabel("Date order")).toHaveValue("dmy");
  await expectAccessible(page);
});

test("a loader imports, publishes and undoes through the API", async ({ portal, request }) => {
  await portal.load("stations", "Name,Height\nPoprad,672\n");
  const { key } = await createUser(portal, { roles: ["data_editor"] });
  const headers = { authorization: `Bearer ${key}` };
  const post = (path: string, data?: string) => request.post(`/api/v1${path}`, { headers, data });
  const total = async () =>
    (await (await request.get("/api/v1/datasets/stations/records")).json()).total;
  async function imported(query: string) {
    const file = "Name,Height\nŽilina,342\nNitra,low\n";
    const response = await post(`/datasets/stations/imports?${query}`, file);
    expect(response.status()).toBe(202);
    const read = async () =>
      (await request.get(String(response.headers().location), { headers })).json();
    await expect.poll(async () => (await read()).status, JOB).toMatch(/done|failed/);
    return read();
  }

  expect(await imported("")).toMatchObject({
    status: "failed",
    error: { code: "rows_invalid" },
    bad_values: [{ line: 3, column: 2, field: "height", value: "low" }],
  });
  const done = await imported("skip_invalid=true&header_lines=1");
  expect(done).toMatchObject({ status: "done", created: 1, rejected: 1, error: null });
  await post(`/imports/${done.id}/publish`);
  expect(await total()).toBe(2);
  const changes = async (since = "") =>
    (await request.get(`/api/v1/datasets/stations/changes?since=${since}`)).json();
  const { next_cursor: cursor } = await changes();
  const undone = await (await post(`/imports/${done.id}/undo`)).json();
  expect([undone.undo.removed, await total()]).toEqual([1, 1]);
  expect((await post(`/imports/${done.id}/undo`)).status()).toBe(409);
  expect((await changes(cursor)).withdrawn).toEqual([2]);

  const huge = httpRequest(`${portal.url}/api/v1/datasets/stations/imports`, {
    method: "POST",
    headers: { ...headers, "content-length": 3 * 2 ** 30 },
  });
  huge.write("Name\n");
  const [refusal] = await once(huge, "response");
  expect(refusal.statusCode).toBe(413);
  huge.destroy();
});
