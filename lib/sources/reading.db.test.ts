import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { getSavedSettings, saveSettings } from "@/lib/import/mapping/saved-settings";
import type { ReadSettings } from "@/lib/import/read/settings";
import { importFile } from "@/lib/import/run/import-file";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { workbook } from "@/test/import/workbook";
import { rowsOf, throughWizard, usePublisher } from "@/test/sources";
import { makeUser } from "@/test/users";

useDatabase();
const { subscribe, register, offer } = usePublisher();

let editor = VISITOR;
beforeAll(async () => {
  editor = await makeUser({ roles: ["data_editor", "datastore_manager"] });
});

async function saveReading(dataset: string, reading: ReadSettings) {
  const saved = await getSavedSettings(await getView(OPERATOR, dataset));
  await saveSettings(OPERATOR, dataset, { ...saved, reading });
}

const sheet = (amount: number) => ({
  rows: [
    ["code", "amount"],
    ["a", amount],
    ["b", 2],
  ],
});
const YEARS = await workbook({ 2024: sheet(2400), 2025: sheet(2500) });

test("the sheet chosen for a new dataset is read, until another one is saved", async () => {
  await throughWizard(editor, "years", YEARS, { settings: { sheet: "2025" }, key: ["code"] });
  await subscribe(editor, "years");
  expect(await offer("years", YEARS, { etag: '"1"' })).toEqual([]);
  expect(await rowsOf("years")).toBe("a,2500\nb,2\n");
  await saveReading("years", { sheet: "2024" });
  expect(await offer("years")).toEqual([]);
  expect(await rowsOf("years")).toBe("a,2400\nb,2\n");
});

test("the sheet that the wizard showed stays, when another is put before it", async () => {
  const notes = { rows: [["Made by the office"]] };
  await throughWizard(editor, "shown", await workbook({ Data: sheet(1), notes }), {
    key: ["code"],
  });
  await subscribe(editor, "shown");
  expect(await offer("shown", await workbook({ Old: sheet(7), Data: sheet(3), notes }))).toEqual(
    [],
  );
  expect(await rowsOf("shown")).toBe("a,3\nb,2\n");
});

test("header, encoding, separator, marks, date order and mapping are all remembered", async () => {
  const file = (day: string) =>
    iconv.encode(
      `Išrašas|2025|x|y|z\na|Šiauliai|1.200|${day}|drop\nb|Alytus|3.400||drop\n`,
      "cp1257",
    );
  const create = (title: string) => ({ create: { title } });
  await throughWizard(editor, "settled", file("01/02/2020"), {
    settings: {
      ...{ headerLines: 1, encoding: "windows-1257", delimiter: "|" },
      ...{ decimal: ",", dateOrder: "mdy" },
    },
    mapping: {
      ...{ 0: create("code"), 1: create("town"), 2: create("amount"), 3: create("day") },
      4: { skip: true },
    },
    key: ["code"],
  });
  await subscribe(editor, "settled");
  expect(await offer("settled", file("03/04/2020"))).toEqual([]);
  expect(await rowsOf("settled")).toBe("a,Šiauliai,1200,2020-03-04\nb,Alytus,3400,\n");
});

test("a file without a header keeps its skipped column", async () => {
  const file = (amount: number) => `1,77,${amount}\n2,88,20\n3,99,30\n`;
  await throughWizard(editor, "headless", file(10), {
    settings: { headerLines: 0 },
    mapping: { 0: { create: { title: "code" } }, 1: { skip: true }, 2: { create: {} } },
    key: ["code"],
  });
  await subscribe(editor, "headless");
  expect(await offer("headless", file(11))).toEqual([]);
  expect(await rowsOf("headless")).toBe("1,11\n2,20\n3,30\n");
});

test("a new source takes over what the wizard settled for a dataset that existed", async () => {
  const first = fileInMemory("first.csv", "code,total\na,1\nb,2\n");
  await importFile(OPERATOR, first, { dataset: "existing", key: ["code"], publish: true });
  const datasetId = (await getView(OPERATOR, "existing")).dataset.id;
  await throughWizard(editor, "existing", YEARS, {
    ...{ target: { datasetId }, settings: { sheet: "2025" } },
    mapping: { 0: { field: "code" }, 1: { field: "total" } },
  });
  await subscribe(editor, "existing");
  expect(await offer("existing", await workbook({ 2024: sheet(1), 2025: sheet(2501) }))).toEqual(
    [],
  );
  expect(await rowsOf("existing")).toBe("a,2501\nb,2\n");
});

test("a warning that the wizard showed does not hold the source's first edition", async () => {
  const file = (amount: number) => `code,amount\na,${amount}\nb,n/a\nc,3\n`;
  await throughWizard(editor, "marked", file(1), { key: ["code"] });
  await subscribe(editor, "marked");
  expect(await offer("marked", file(2))).toEqual([]);
  expect(await rowsOf("marked")).toBe("a,2\nb,\nc,3\n");
});

const LITHUANIAN = "a,Šiauliai\nb,Klaipėda\nc,Panevėžys\n";
const SLOVAK = "a,Ľubochňa pri Váhu\nb,Šaľa a Štúrovo\nc,Veľký Krtíš\nd,Piešťany\n";
const FRENCH = "a,Sète\nb,Mâcon\n";

let count = 0;
async function offered(rows: string, encoding: string, charset: string, saved?: string) {
  const dataset = `towns_${++count}`;
  await register(dataset, "code,town\na,Old\n");
  if (saved) await saveReading(dataset, { encoding: saved });
  const [name = "", bom] = encoding.split(" ");
  const file = iconv.encode(`code,town\n${rows}`, name, { addBOM: Boolean(bom) });
  const reasons = await offer(dataset, file, { "content-type": `text/csv; charset=${charset}` });
  return { dataset, file, reasons, rows: await rowsOf(dataset) };
}

test.each([
  ["windows-1257", "windows-1257", LITHUANIAN],
  ["windows-1257", '"Windows-1257"', LITHUANIAN],
  ["iso-8859-2", "ISO-8859-2", "a,Ľubica\n"],
  ["latin1", "ISO-8859-1", FRENCH],
  ["utf-8", "ISO-8859-1", SLOVAK],
  ["utf-8", "windows-1250", SLOVAK],
  ["utf-8 bom", "windows-1257", SLOVAK],
  ["utf-16le bom", "utf-8", SLOVAK],
  ["windows-1250", "utf-8", SLOVAK],
  ["windows-1250", "binary", SLOVAK],
  ["windows-1250", "no-such-charset", SLOVAK],
])("a file in %s that is declared as %s is read rightly", async (encoding, charset, rows) => {
  expect(await offered(rows, encoding, charset)).toMatchObject({ rows, reasons: [] });
});

test("a saved encoding wins over a server's default", async () => {
  const found = await offered(LITHUANIAN, "windows-1257", "ISO-8859-1", "windows-1257");
  expect(found).toMatchObject({ rows: LITHUANIAN, reasons: [] });
});

test.each([
  ["a default that the letters speak against", "windows-1250", "ISO-8859-1", undefined],
  ["a saved encoding, where the file is now UTF-8", "utf-8", "utf-8", "windows-1250"],
  ["a saved encoding, where the server names another", "iso-8859-2", "iso-8859-2", "windows-1250"],
])("an edition is held for %s", async (_, encoding, charset, saved) => {
  const { rows, reasons } = await offered(SLOVAK, encoding, charset, saved);
  expect(rows).toBe("a,Old\n");
  expect(reasons).toContain("edition_encoding_disputed");
});

test("the same bytes are read again once the server has mended its charset", async () => {
  const { dataset, file } = await offered(LITHUANIAN, "windows-1257", "windows-1250");
  await offer(dataset, file, { "content-type": "text/csv; charset=windows-1257" });
  expect(await rowsOf(dataset)).toBe(LITHUANIAN);
});

/** A dataset from the wizard, in which nothing was chosen but the key. */
async function detected(first: string | Buffer) {
  const dataset = `detected_${++count}`;
  await throughWizard(editor, dataset, first, { key: ["code"] });
  await subscribe(editor, dataset);
  return dataset;
}

const AMERICAN = "code;paid;amount\na;12/25/2020;1,200.50\n";

test.each([
  [AMERICAN, "code;paid;amount\na;03/04/2020;4,500\n", "a,2020-03-04,4500\n"],
  ["code;amount\na;1.200,50\n", "code;amount\na;4.500\n", "a,4500\n"],
  ["code,paid\na,12.25.2020\n", "code,paid\na,03.04.2020\n", "a,2020-03-04\n"],
])("values that can be read two ways are read as in the wizard: %j", async (first, next, rows) => {
  const dataset = await detected(first);
  expect(await offer(dataset, next)).toEqual([]);
  expect(await rowsOf(dataset)).toBe(rows);
});

test("what was detected outlasts an edition that shows nothing of it", async () => {
  const dataset = await detected(AMERICAN);
  expect(await offer(dataset, "code;paid;amount\na;2020-05-06;7\n")).toEqual([]);
  expect(await offer(dataset, "code;paid;amount\na;03/04/2020;4,500\n")).toEqual([]);
  expect(await rowsOf(dataset)).toBe("a,2020-03-04,4500\n");
});

test("an edition that shows another spelling is read by it, and so is the next", async () => {
  const dataset = await detected(AMERICAN);
  expect(await offer(dataset, "code;paid;amount\na;25/12/2020;1.200,50\n")).toEqual([]);
  expect(await offer(dataset, "code;paid;amount\na;03/04/2020;4,500\n")).toEqual([]);
  expect(await rowsOf(dataset)).toBe("a,2020-04-03,4.500\n");
});

test("a column is in doubt where its past and the other columns disagree", async () => {
  const dataset = await detected("code;rate;north\na;1,25;49.2181\n");
  expect(await offer(dataset, "code;rate;north\na;1,250;49.2181\n")).toEqual(["decimal_doubt"]);
  expect(await rowsOf(dataset)).toBe("a,1.25,49.2181\n");
});

test("the past says nothing of a file with other separators", async () => {
  const dataset = await detected(AMERICAN);
  expect(await offer(dataset, "code;paid;amount\na;03.04.2020;7\n")).toEqual([]);
  expect(await rowsOf(dataset)).toBe("a,2020-04-03,7\n");
  expect(await offer(dataset, 'code,paid,amount\na,03.04.2020,"4,500"\n')).toEqual([
    "decimal_doubt",
  ]);
});

test("a detected code page is kept for an edition with too few letters to show it", async () => {
  const file = (rows: string) => iconv.encode(`code,town\n${rows}`, "windows-1250");
  const dataset = await detected(file(SLOVAK));
  const few = "a,Bečov\nb,Nitra\nc,Trnava\nd,Zvolen\n";
  expect(await offer(dataset, file(few))).toEqual([]);
  expect(await rowsOf(dataset)).toBe(few);
});
