import { stringify } from "csv-stringify/sync";
import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { type Cell, workbook } from "@/test/import/workbook";
import { downloadedRows, valuesOf } from "@/test/imports";
import { SEED } from "@/test/seed";
import { makeUser } from "@/test/users";
import { getImport } from "../batches/get-import";
import { fileInMemory } from "../input-file";
import { getSavedSettings, saveSettings } from "../mapping/saved-settings";
import { type ImportOptions, importFile } from "../run/import-file";
import { undoImport } from "../undo/undo";
import { removeStaleUploads } from "../uploads/stale-uploads";
import { mendFromFile, mendRow } from "./mend";
import { listMendable } from "./mendable";

useDatabase();

let editor = VISITOR;
beforeAll(async () => {
  editor = await makeUser({ roles: ["data_editor"] });
});

const FIELDS = [
  { identifier: "code" },
  { identifier: "note", type: "text" as const },
  {
    identifier: "amount",
    type: "decimal" as const,
    format: "currency" as const,
    formatArgument: "€",
  },
  { identifier: "day", type: "date" as const },
];
const BY_PLACE = Object.fromEntries(
  FIELDS.map(({ identifier }, at) => [at, { field: identifier }]),
);

let datasets = 0;

/** A dataset whose fields no header names, so that only the import's own mapping finds them. */
async function register() {
  const dataset = `register_${++datasets}`;
  await makeDataset(dataset, { fields: FIELDS });
  const load = async (content: string | Buffer, options: Partial<ImportOptions> = {}) => {
    const all = { dataset, mapping: BY_PLACE, skipInvalid: true, ...options };
    return (await importFile(OPERATOR, fileInMemory("file", content), all)).id;
  };
  return { dataset, load, values: (query?: string) => valuesOf(dataset, query) };
}

const HEADER = "No,Text,Sum,When\n";
const upload = (id: number, content: string | Buffer) =>
  mendFromFile(editor, id, fileInMemory("mended", content));
const replacing = (rows: string[][], changes: Record<string, string>) =>
  rows.map((cells) => cells.map((cell) => changes[cell] ?? cell));
const sheet = (...rows: Cell[][]) =>
  workbook({ Sheet1: { rows: [["_line", "_problem", "No", "Text", "Sum", "When"], ...rows] } });
const day = (iso: string): Cell => [Date.parse(iso) / 86_400_000 + 25_569, 14];

test("a row is mended cell by cell, with its import's mapping, decimal mark and date order", async () => {
  const it = await register();
  const id = await it.load(
    'No;Text;Sum;When\nA;a;1,5;12/25/2020\nB;"b\r\nc";1.200;soon\nC;c;much;\n',
  );
  expect(await listMendable(editor, await getImport(editor, id), "en")).toMatchObject({
    rows: [
      { line: 3, cells: [{ text: "B" }, {}, {}, { problems: [{ code: "value_not_date" }] }] },
      { line: 5 },
    ],
  });
  await expect(
    mendRow(editor, id, { line: 3, cells: { 2: "$5", 3: "later" } }),
  ).rejects.toMatchObject({
    fields: { "cells.2": { code: "value_other_unit" }, "cells.3": { code: "value_not_date" } },
  });
  // With dots a person puts the day first, and this import has the month first.
  await expect(mendRow(editor, id, { line: 3, cells: { 3: "1.2.2020" } })).rejects.toMatchObject({
    fields: { "cells.3": { code: "value_date_ambiguous" } },
  });
  await updateField(OPERATOR, it.dataset, "day", { identifier: "signed" });
  const outcome = await mendRow(editor, id, { line: 3, cells: { 1: "b\nc", 3: "01/02/2020" } });
  expect(outcome).toEqual({ stored: 1, rejected: 0, ignored: 0, warnings: [] });
  expect((await it.values()).at(-1)).toEqual(["B", "b\r\nc", "1200", "2020-01-02"]);
  expect(await getImport(editor, id)).toMatchObject({
    created: 2,
    rejected: 1,
    badValues: [{ line: 5 }],
  });
  expect((await downloadedRows(editor, id)).map(([line]) => line)).toEqual(["_line", "5"]);

  await removeField(OPERATOR, it.dataset, "note");
  const last = await mendRow(editor, id, { line: 5, cells: { 2: "3" } });
  expect(last.warnings).toMatchObject([{ code: "columns_skipped", params: { columns: "Text" } }]);
  expect(await getImport(editor, id)).toMatchObject({ rejected: 0, hasRejectedRows: false });
  await undoImport(editor, id);
  expect(await it.values()).toEqual([]);
});

test("the same row sent twice, or by two editors at once, is stored once", async () => {
  const it = await register();
  const id = await it.load(`${HEADER}A,a,x1,\nB,b,x2,\n`);
  const file = stringify(replacing(await downloadedRows(editor, id), { x1: "1", x2: "2" }));
  const typed = () => mendRow(editor, id, { line: 2, cells: { 2: "1" } });
  const outcomes = await Promise.all([typed(), upload(id, file), typed()]);
  expect(outcomes.reduce((sum, { stored }) => sum + stored, 0)).toBe(2);
  expect(await upload(id, file)).toMatchObject({ stored: 0, ignored: 2 });
  expect((await it.values()).map(([code]) => code)).toEqual(["A", "B"]);
  expect(await getImport(editor, id)).toMatchObject({ created: 2, rejected: 0 });
});

test("mended rows join their edition, whose counts are then those of a right file", async () => {
  const [it, twin] = [await register(), await register()];
  const may = `${HEADER}A,a,1,\nB,b,2,\nC,c,3,\nD,d,4,\nGone,g,5,\nLocked,l,6,\n`;
  const june = (b: string, c: string, d: string, e: string, locked: string) =>
    `${HEADER}A,a,1,\n${b},b,2,\n${c},c,30,\nD,d,${d},\nE,e,${e},\n${locked},l,6,\n`;
  const edition = { key: ["code"], missing: "suspend" as const, publish: true };
  for (const each of [it, twin]) {
    await each.load(may, edition);
    await editRecord(OPERATOR, { dataset: each.dataset, id: 6 }, { metadata: { _locked: true } });
  }
  await saveSettings(editor, it.dataset, {
    reading: {},
    columns: [],
    skipped: [],
    missing: "suspend",
  });
  const settings = async () => getSavedSettings(await getView(editor, it.dataset));
  const [saved, before] = [await settings(), await it.values("")];

  const id = await it.load(june("", "", "x4", "x5", ""), edition);
  expect(await getImport(editor, id)).toMatchObject({ rejected: 5, suspended: 3, conflicts: 1 });
  const rows: Cell[][] = [
    [3, "", "B", "b", 2],
    [4, "", "C", "c", 30],
    [5, "", "D", "d", 40],
    [6, "", "E", "e", 5],
    [7, "", "Locked", "l", 6],
  ];
  expect(await upload(id, await sheet(...rows))).toMatchObject({ stored: 5 });

  const right = await getImport(
    editor,
    await twin.load(june("B", "C", "40", "5", "Locked"), edition),
  );
  const { created, updated, unchanged, missing, suspended, conflicts } = right;
  const counts = { created, updated, unchanged, missing, suspended, conflicts };
  expect(counts).toEqual({
    created: 1,
    updated: 2,
    unchanged: 3,
    missing: 1,
    suspended: 1,
    conflicts: 0,
  });
  expect(await getImport(editor, id)).toMatchObject({ ...counts, rejected: 0, badValues: [] });
  expect(await it.values("")).toEqual(await twin.values(""));
  expect(await settings()).toEqual(saved);

  await undoImport(editor, id);
  expect(await it.values("")).toEqual(before);
  await expect(upload(id, await sheet())).rejects.toMatchObject({ code: "import_undone" });
});

test("a mended row overwrites neither another row of its edition nor a later edition", async () => {
  const it = await register();
  const key = ["code"];
  await it.load(`${HEADER}A,a,1,\n`, { key });
  const id = await it.load(`${HEADER}A,a,1,\nB,b,2,\nT,one,3,\nT,two,4,\n`, { key });
  const repeated = { fields: { "cells.0": { code: "key_in_import" } } };
  for (const code of ["A", "B"]) {
    await expect(mendRow(editor, id, { line: 5, cells: { 0: code } })).rejects.toMatchObject(
      repeated,
    );
  }
  await mendRow(editor, id, { line: 4, cells: {} });
  expect(await upload(id, await sheet([5, "", "T", "two", 4]))).toMatchObject({ rejected: 1 });
  expect((await getImport(editor, id)).badValues).toMatchObject([
    { problem: { code: "key_in_import" } },
  ]);

  const later = await it.load(`${HEADER}U,newer,9,\n`, { key });
  const mend = () => mendRow(editor, id, { line: 5, cells: { 0: "U" } });
  await expect(mend()).rejects.toMatchObject({ code: "mend_superseded" });
  await undoImport(editor, later);
  await mend();
  expect((await it.values()).map(([, note]) => note)).toEqual(["a", "b", "one", "two"]);
});

test("cells that a spreadsheet retyped are stored as the import would have read them", async () => {
  const it = await register();
  const id = await it.load(
    `${HEADER}A,a,"1,5",12/25/2020\n007,1.5,much,01/02/2020\n12345678901234567,b,"1,200",soon\n`,
  );
  const outcome = await upload(
    id,
    await sheet(
      [3, "", 7, day("2026-05-01"), 12.345, day("2020-02-01")],
      [4, "", ["12345678901234500", 0], "b", 1200, day("2020-03-04")],
    ),
  );
  expect((await it.values()).slice(1)).toEqual([
    ["007", "1.5", "12.345", "2020-01-02"],
    ["12345678901234567", "b", "1.200", "2020-03-04"],
  ]);
  expect(outcome.warnings).toMatchObject([
    { code: "cells_restored", params: { count: 5, line: 3, original: "007", value: "7" } },
  ]);
});

test("a file that was saved with another separator has another spelling too", async () => {
  const it = await register();
  const id = await it.load(
    `${HEADER}A,a,1.5,12/25/2020\nB,b,much,01/02/2020\nC,c,1200,soon\nD,d,much,\nE,e,1,soon\nF,f,much,\n`,
  );
  const rows = [
    "3;;B;b;12,5;1.2.2020",
    "4;;C;c;1200;25.3.2020",
    "5;;D;d;1,125;",
    "6;;E;e;1;3.4.2020",
    "7;;F;f;2.5;",
  ];
  const outcome = await upload(id, `_line;_problem;No;Text;Sum;When\n${rows.join("\n")}`);
  expect(outcome).toEqual({ stored: 3, rejected: 2, ignored: 0, warnings: [] });
  expect((await it.values()).slice(1).map((row) => row.slice(2))).toEqual([
    ["12.5", "2020-01-02"],
    ["1200", "2020-03-25"],
    ["2.5", null],
  ]);
  const { badValues } = await getImport(editor, id);
  expect(badValues.map(({ problem }) => problem.code)).toEqual([
    "mended_number_ambiguous",
    "value_date_ambiguous",
  ]);
});

test("a workbook's numbers keep their values beside a column's decimal comma", async () => {
  const it = await register();
  const rows: Cell[][] = [
    ["No", "Text", "Sum", "When"],
    ["A", "a", "2,5"],
    ["B", "b", 1.234, "soon"],
  ];
  const id = await it.load(await workbook({ Data: { rows } }));
  await upload(id, stringify(replacing(await downloadedRows(editor, id), { soon: "" })));
  expect((await it.values()).map(([, , amount]) => amount)).toEqual(["2.5", "1.234"]);
});

test("surplus cells keep a row rejected until they are moved", async () => {
  const it = await register();
  const id = await it.load(`${HEADER}A,a,1,\nB,Smith, John,2,2020-01-02\n`, {
    settings: { headerLines: 1 },
  });
  const rows = await downloadedRows(editor, id);
  const padded = rows.map((cells) => [...cells, ""].slice(0, 7));
  for (const file of [stringify(padded), await workbook({ Data: { rows } }), "_line,Sum\n3,2\n"]) {
    expect(await upload(id, file)).toMatchObject({ rejected: 1 });
  }
  await mendRow(editor, id, {
    line: 3,
    cells: { 1: "Smith, John", 2: "2", 3: "2020-01-02", 4: "" },
  });
  expect((await it.values()).at(-1)).toEqual(["B", "Smith, John", "2", "2020-01-02"]);
});

test("more rows than fit in one step are kept, downloaded and mended", async () => {
  const it = await register();
  const rows = Array.from({ length: 6000 }, (_, at) => `K${at},n,${at < 500 ? 1 : "much"},\n`);
  const id = await it.load(HEADER + rows.join(""), { key: ["code"] });
  const downloaded = await downloadedRows(editor, id);
  expect(downloaded).toHaveLength(5501);
  const mended = [...replacing(downloaded.slice(0, -1), { much: "2" }), ...downloaded.slice(-1)];
  expect(await upload(id, stringify(mended))).toMatchObject({ stored: 5499, rejected: 1 });
  expect(await getImport(editor, id)).toMatchObject({ created: 5999, badValues: [{ line: 6001 }] });
});

test("a file that is not these rows is refused whole, with the cause", async () => {
  const it = await register();
  const id = await it.load(`${HEADER}A,a,much,\nB,b,much,\n`);
  const files = {
    mend_not_rejected_rows: `${HEADER}A,a,1,\n`,
    mend_columns_unknown: "_line,Price\n2,1\n",
    mend_line_missing: "_line,Sum\n2,1\n,2\n",
    mend_line_repeated: "_line,Sum\n2,1\n2,2\n",
  };
  for (const [code, file] of Object.entries(files)) {
    await expect(upload(id, file)).rejects.toMatchObject({ code });
  }
  expect(await it.values()).toEqual([]);
});

test("rejected rows are for those who see the file, and are kept for 30 days", async () => {
  const it = await register();
  const id = await it.load(`${HEADER}A,a,much,\n`);
  const reviewer = await makeUser({ rights: ["import_from_file", "view_hidden_records"] });
  const mended = { line: 2, cells: { 2: "1" } };
  const gone = { code: "rejected_rows_gone" };
  await expect(mendRow(reviewer, id, mended)).rejects.toMatchObject(gone);
  expect(await listMendable(reviewer, await getImport(reviewer, id), "en")).toMatchObject({
    problem: gone,
  });
  await db().update(batches).set({ touchedAt: sql`now() - interval '31 days'` });
  await removeStaleUploads.run(new AbortController().signal);
  await expect(mendRow(editor, id, mended)).rejects.toMatchObject(gone);
});

test("values come back exactly as they were, through any number of rounds", async () => {
  const piece = fc.constantFrom(..."-+=@'\"; ,\n0ľ", "1", "007", "SUM(A1)", "first bullet", "€");
  const text = fc
    .tuple(
      fc.constantFrom("-", "+", "=", "@", "'", "''", "'=", ""),
      fc.array(piece, { maxLength: 5 }),
    )
    .map(([start, rest]) => `${start}${rest.join("")}`.trim())
    // In any CSV, `="007"` stands for 007.
    .filter((value) => value !== "" && !/^="[^"]*"$/.test(value));
  const amount = fc.constantFrom(["-200,50 €", "-200.50"], ["+3,25", "3.25"], ["-€1,5", "-1.5"]);
  const row = fc.tuple(text, amount);
  const round = fc.tuple(fc.constantFrom(",", ";", "\t", "xlsx"), fc.boolean());
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 8 }),
    fc.array(round, { minLength: 1, maxLength: 4 }),
    async (rows, rounds) => {
      const it = await register();
      const lines = rows.map(([note, [sum]], at) => [`K${at}`, note, sum, "soon"]);
      const file = stringify([["No", "Text", "Sum", "When"], ...lines], {
        delimiter: ";",
        quoted: true,
      });
      let id = await it.load(file, {
        settings: { headerLines: 1, delimiter: ";", keepRows: true },
      });
      const cellsOf = (some: string[][]) => some.map((cells) => cells.slice(2));
      const first = cellsOf(await downloadedRows(editor, id));
      for (const [at, [format, asNewImport]] of rounds.entries()) {
        const downloaded = await downloadedRows(editor, id);
        expect(cellsOf(downloaded)).toEqual(first);
        const sent =
          at < rounds.length - 1 ? downloaded : replacing(downloaded, { soon: "2020-01-02" });
        const saved =
          format === "xlsx"
            ? await workbook({ Data: { rows: sent } })
            : stringify(sent, { delimiter: format });
        if (asNewImport) id = await it.load(saved, { mapping: undefined });
        else await upload(id, saved);
      }
      const expected = rows.map(([note, [, sum]], at) => [`K${at}`, note, sum, "2020-01-02"]);
      expect(await it.values()).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 20 });
});
