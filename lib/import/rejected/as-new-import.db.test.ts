import { stringify } from "csv-stringify/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { rejectedRows } from "@/db/schema/imports";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { workbook } from "@/test/import/workbook";
import { downloadedRows, draft, settled, uploadOf, valuesOf } from "@/test/imports";
import { makeUser } from "@/test/users";
import { fileInMemory } from "../input-file";
import { getSavedSettings, saveSettings } from "../mapping/saved-settings";
import { importFile } from "../run/import-file";
import { importUpload, startImport } from "../run/start";
import { undoImport } from "../undo/undo";
import { saveDraftSettings } from "../uploads/draft";
import { previewUpload } from "../uploads/preview";
import { mendRow } from "./mend";

useDatabase();

let runner: Runner;
let editor = VISITOR;
beforeAll(async () => {
  runner = await startRunner(JOB_KINDS);
  editor = await makeUser({ roles: ["data_editor"] });
});
afterAll(() => runner.stop());

const FIELDS = [
  { identifier: "code" },
  { identifier: "note" },
  { identifier: "amount", type: "decimal" as const },
  { identifier: "day", type: "date" as const },
];

async function load(dataset: string, content: string | Buffer) {
  const options = { settings: {}, skipInvalid: true };
  return settled(editor, await importUpload(editor, dataset, uploadOf(content), options));
}

const replacing = (rows: string[][], from: string, to: string) =>
  rows.map((cells) => cells.map((cell) => (cell === from ? to : cell)));

test.each(["csv", "xlsx"])("values come back as they were in every round, as %s", async (kind) => {
  const dataset = `rounds_${kind}`;
  await makeDataset(dataset, { fields: FIELDS });
  const save = (rows: string[][]) =>
    kind === "csv" ? stringify(rows) : workbook({ Sheet1: { rows } });
  const first = await load(dataset, "code;note;amount;day\n=A;- first bullet;-200,50 €;soon\n");
  const once = await downloadedRows(editor, first.id);
  const second = await load(dataset, await save(once));
  expect(second.badValues).toMatchObject([{ field: "day" }]);
  const twice = await downloadedRows(editor, second.id);
  expect(twice).toEqual(once);
  await load(dataset, await save(replacing(twice, "soon", "2020-03-01")));
  expect(await valuesOf(dataset)).toEqual([["=A", "- first bullet", "-200.50", "2020-03-01"]]);
});

test("the file finds the mapping, decimal mark and date order of its import", async () => {
  await makeDataset("mapped", { fields: FIELDS });
  const content = "_id,Text,Sum,When,Spare\nA,a,1.5,12/25/2020,x\nB,b,1.200,01/02/2020,y\n";
  const first = await draft(editor, `${content}C,c,much,01/03/2020,z\n`, "mapped");
  const mapping = Object.fromEntries(
    FIELDS.map(({ identifier }, at) => [at, { field: identifier }]),
  );
  await startImport(editor, first.id, { ...first.choices, mapping }, { skipInvalid: true });
  await settled(editor, first.id);

  const mended = replacing(await downloadedRows(editor, first.id), "much", "3,400");
  const next = await draft(editor, stringify(mended), "mapped");
  await startImport(editor, next.id, next.choices);
  expect(await settled(editor, next.id)).toMatchObject({ created: 1, warnings: [] });
  expect((await valuesOf("mapped")).at(-1)).toEqual(["C", "c", "3400", "2020-01-03"]);

  await db().delete(rejectedRows);
  await load("mapped", "_line,_problem,_id,Text,Sum,When,Spare\n4,,D,d,5,2020-01-04,z\n");
  expect((await valuesOf("mapped")).at(-1)).toEqual(["D", "d", "5", "2020-01-04"]);
});

test("a file that Datacamp wrote is no whole edition, however it was saved", async () => {
  await makeDataset("whole", { fields: FIELDS });
  const saved = { reading: { dateOrder: "mdy" as const }, columns: [], skipped: ["Spare"] };
  await saveSettings(editor, "whole", { ...saved, key: ["code"], missing: "suspend" });
  const settings = () => getView(editor, "whole").then((view) => getSavedSettings(view));
  const before = await settings();
  const first = await load("whole", "code,amount\nA,1\nB,2\nC,much\n");
  const rows = replacing(await downloadedRows(editor, first.id), "much", "3");
  const download = [
    ["_record_id", "code", "amount"],
    ["1", "A", "1"],
  ];
  const files = [
    await workbook({ Sheet1: { rows } }),
    Buffer.from(`\ufeff${stringify(rows, { delimiter: "\t" })}`, "utf16le"),
    `sep=;\n${stringify(rows, { delimiter: ";" })}`,
    await workbook({ Sheet1: { rows: download } }),
  ];
  for (const file of files) {
    const result = await importFile(OPERATOR, fileInMemory("rest", file), { dataset: "whole" });
    expect(result).toMatchObject({ suspended: 0, rejected: 0 });
    const { id, batch, choices } = await draft(editor, file, "whole");
    expect((await previewUpload(editor, batch, choices)).keyed.missing).toBe("keep");
    await saveDraftSettings(editor, id, choices);
    expect(await settings()).toMatchObject({ ...before, columns: expect.anything() });
  }
  expect((await valuesOf("whole")).map(([code]) => code)).toEqual(["A", "B", "C"]);
});

const mendAmount = (id: number, line: number) => mendRow(editor, id, { line, cells: { 2: "9" } });

test("rows that went on in another import are not mended again, until that one is undone", async () => {
  await makeDataset("once", { fields: FIELDS });
  const june = await load("once", "code,note,amount\nA,a,1\nB,b,much\n");
  const july = await load("once", "code,note,amount\nC,c,1\nD,d,much\n");
  const mended = stringify(replacing(await downloadedRows(editor, june.id), "much", "2"));
  const own = await load("once", mended);
  expect(own.warnings).toEqual([]);
  await expect(mendAmount(june.id, 3)).rejects.toMatchObject({ code: "mend_continued" });
  expect(await mendAmount(july.id, 3)).toMatchObject({ stored: 1 });

  await undoImport(editor, own.id);
  expect(await mendAmount(june.id, 3)).toMatchObject({ stored: 1 });
  expect((await valuesOf("once")).map(([code]) => code)).toEqual(["A", "C", "D", "B"]);
});

test("a file with rows that were imported already gets a warning, unless it has a key", async () => {
  await makeDataset("twice", { fields: FIELDS });
  const first = await load("twice", "code,note,amount\nA,a,much\nB,b,much\n");
  const mended = stringify(replacing(await downloadedRows(editor, first.id), "much", "2"));
  async function warnings(key: string[] = []) {
    const { batch, choices } = await draft(editor, mended, "twice");
    return (await previewUpload(editor, batch, { ...choices, key })).analysis.warnings;
  }
  const about = (line: string) => [
    { code: "rejected_rows_imported", params: { id: String(first.id), line } },
  ];
  expect(await warnings()).toEqual([]);
  const own = await load("twice", mended);
  expect(await warnings()).toEqual(about("2"));
  await undoImport(editor, own.id);

  await mendAmount(first.id, 3);
  expect(await warnings()).toEqual(about("3"));
  expect(await warnings(["code"])).toEqual([]);
  await mendAmount(first.id, 2);
  expect((await load("twice", mended)).warnings).toEqual(about("2"));
});
