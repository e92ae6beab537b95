import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { findView, getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { listedIds, listing, makeDataset } from "@/test/datasets";
import { download } from "@/test/downloads";
import { makeUser } from "@/test/users";
import { fileInMemory } from "../input-file";
import { rejectedCsv } from "../rejected/csv";
import { type ImportOptions, importFile } from "./import-file";

useDatabase();

function load(
  dataset: string,
  text: string | Buffer,
  options: Partial<ImportOptions> = {},
  actor = OPERATOR,
) {
  return importFile(actor, fileInMemory("file.csv", text), { dataset, publish: true, ...options });
}

async function valuesOf(dataset: string, query = "") {
  return (await listing(dataset, query, OPERATOR)).records.map(({ values }) =>
    Object.values(values),
  );
}

const GIFTS = {
  fields: [
    { identifier: "donor", title: { en: "Donor", sk: "Meno darcu" }, required: true },
    { identifier: "amount", type: "decimal" },
    { identifier: "day", type: "date" },
    { identifier: "twice", expression: "amount * 2" },
  ],
} satisfies Parameters<typeof makeDataset>[1];

test("a file becomes a dataset with its fields, batch and searchable records", async () => {
  const text =
    "IČO;Názov;Suma\n00166529;Ľudová knižnica Košice;1 184,15 €\n123;Šťastné dieťa, Môťová;5 €\n";
  const result = await load("grants", text, { title: "Grants" });
  expect(result).toMatchObject({ created: 2, rejected: 0, warnings: [] });
  expect(await getView(VISITOR, "grants")).toMatchObject({
    dataset: { title: { en: "Grants" }, language: "sk" },
    fields: [
      { identifier: "ico", type: "string" },
      { identifier: "nazov", title: { en: "Názov" } },
      { identifier: "suma", type: "decimal", format: "currency", formatArgument: "€" },
    ],
  });
  expect(await valuesOf("grants", "q=kosice")).toEqual([
    ["00166529", "Ľudová knižnica Košice", "1184.15"],
  ]);
  expect(await db().select().from(batches)).toMatchObject([
    { id: result.id, fileName: "file.csv", createdCount: 2 },
  ]);
});

test("columns find their fields by identifier, title or position, or by a mapping", async () => {
  await makeDataset("gifts", GIFTS);
  await load("gifts", "AMOUNT ;meno  DARCU\n1,5;Eva\n");
  await load("gifts", "Ján;2,5;1.2.2020\n");
  const skipping = await load("gifts", "donor,twice,note\nOto,9,x y\n", { unknownColumns: "skip" });
  expect(skipping.warnings.map(({ code }) => code)).toEqual(["columns_derived", "columns_skipped"]);
  const mapping = {
    0: { field: "donor" },
    1: { create: { identifier: "code", title: "Code", type: "string" } },
    2: { skip: true },
  } as const;
  await load("gifts", "who,amount,day\nIva,7,never\n", { mapping });
  expect(await valuesOf("gifts")).toEqual([
    ["Eva", "1.5", null, "3.0", null],
    ["Ján", "2.5", "2020-02-01", "5.0", null],
    ["Oto", null, null, null, null],
    ["Iva", null, null, null, "7"],
  ]);
  await expect(load("gifts", "donor,note\nOto,1\n")).rejects.toThrow("columns_unknown");
  await expect(load("gifts", "amount\n1\n")).rejects.toThrow("mapping_lacks_required");
  await expect(
    load("gifts", "donor,x\nOto,1\n", { mapping: { 1: { field: "twice" } } }),
  ).rejects.toThrow("mapping_derived");
});

test("bad values refuse the file, or are left out as a file to mend", async () => {
  await makeDataset("mended", GIFTS);
  const text =
    "donor;amount;day\nEva;1,5;1.2.2020\n=Ján;much;2.2.2020\n;3,5;31.2.2020\nIva;4,5;3.2.2020\n";
  await expect(load("mended", text)).rejects.toMatchObject({
    params: { count: 2, line: 3, column: 2 },
    badValues: [
      { line: 3, column: 2, field: "amount", value: "much", problem: { code: "value_not_number" } },
      { line: 4, column: 1, problem: { code: "value_required" } },
      { line: 4, column: 3, problem: { code: "value_no_such_day" } },
    ],
  });
  expect(await valuesOf("mended")).toEqual([]);

  let rest = "";
  const onRejected: ImportOptions["onRejected"] = (rows, analysis) => {
    rest += rejectedCsv(rows, analysis, rest === "");
  };
  expect(await load("mended", text, { skipInvalid: true, onRejected })).toMatchObject({
    created: 2,
    rejected: 2,
  });
  expect(rest).toContain("3;amount: This is not a number.;'=Ján;much;2.2.2020\r\n");
  await load("mended", rest.replace("much", "2,5").replace(";;3,5;31", ";Oto;3,5;4"));
  expect((await valuesOf("mended", "sort=amount")).map(([donor]) => donor)).toEqual([
    "Eva",
    "=Ján",
    "Oto",
    "Iva",
  ]);
});

const LONG = `code,price\n${'1,"1,200"\n'.repeat(6000)}`;

test("the end of a long file corrects what its start suggested", async () => {
  const result = await load("late", `${LONG}2000A,"0,5"\n`);
  expect(result).toMatchObject({ created: 6001, warnings: [{ code: "stray_in_numbers" }] });
  expect(await valuesOf("late", "limit=1")).toEqual([["1", "1.200"]]);
  expect(await listedIds("late", "q=2000a")).toEqual([6001]);
});

test("a refused or aborted file leaves nothing behind", async () => {
  const before = await db().select().from(batches);
  const lines: number[] = [];
  const onRejected: ImportOptions["onRejected"] = (rows) =>
    void lines.push(...rows.map(({ line }) => line));
  await expect(load("gone", `${LONG}1,2,3\n`, { onRejected })).rejects.toThrow("rows_invalid");
  expect(lines).toEqual([6002]);
  await expect(load("gone", `${LONG}1,"2\n`)).rejects.toThrow("quote_not_closed");
  const stop = new AbortController();
  const stopping = { signal: stop.signal, onProgress: () => stop.abort(new Error("stopped")) };
  await expect(load("gone", LONG, stopping)).rejects.toThrow("stopped");
  expect(await findView(OPERATOR, "gone")).toBeUndefined();
  expect(await db().execute(sql`select from pg_tables where tablename = 'ds_gone'`)).toHaveLength(
    0,
  );
  expect(await db().select().from(batches)).toEqual(before);
});

test("each step needs its right, and a hidden field is an unknown one", async () => {
  await makeDataset("guarded", {
    fields: [{ identifier: "name" }, { identifier: "secret", hidden: true }],
  });
  const importer = await makeUser({ rights: ["import_from_file"] });
  const lacks = (right: string) => ({ params: { right } });
  const attempt = (dataset: string, text: string, options = {}) =>
    load(dataset, text, { publish: false, ...options }, importer);
  await expect(load("guarded", "name\nEva", {}, await makeUser())).rejects.toMatchObject(
    lacks("import_from_file"),
  );
  await expect(attempt("guarded", "name\nEva", { publish: true })).rejects.toMatchObject(
    lacks("edit_record_metadata"),
  );
  await expect(attempt("other", "name\nEva")).rejects.toMatchObject(lacks("create_dataset"));
  await expect(attempt("guarded", "age\n1", { unknownColumns: "add" })).rejects.toMatchObject(
    lacks("edit_dataset_description"),
  );
  await expect(attempt("guarded", "secret\nx")).rejects.toThrow("columns_unknown");
  await attempt("guarded", "name\nEva");
  expect(await valuesOf("guarded", "status=new")).toEqual([["Eva", null]]);
  expect(await valuesOf("guarded", "status=published")).toEqual([]);
});

test("a download imports again to the same values", async () => {
  const types = [
    "text",
    "string",
    "string",
    "integer",
    "decimal",
    "date",
    "datetime",
    "boolean",
  ] as const;
  const rows = [
    [
      '=SUM(A1)\r\n"x"; y',
      "1 200",
      "1.2.2020",
      "-9223372036854775808",
      "24.820",
      "2009-10-15",
      "2009-10-15T00:00:00",
      "true",
    ],
    ["'=1", "45%", "-", "1", "1.200", null, null, "false"],
    [null, null, null, null, null, null, null, null],
    ['="007"', null, "NA", null, null, null, null, null],
    ["Total", null, null, "1", "26.020", null, null, null],
  ];
  const fields = types.map((type, at) => ({ identifier: `f__${at}`, type }));
  await makeDataset("source", { fields }, rows);
  const dialects = [{}, { excel: true, locale: "sk" }, { excel: true, locale: "en" }] as const;
  for (const [at, dialect] of dialects.entries()) {
    const file = await download("source", "csv", "", dialect);
    await makeDataset(`twin_${at}`, { fields });
    for (const dataset of [`twin_${at}`, `copy_${at}`]) {
      expect((await load(dataset, file)).warnings).toEqual([]);
      expect(await valuesOf(dataset)).toEqual(rows);
    }
  }
});

test("a download that a spreadsheet saved again has its dates surveyed like any file", async () => {
  await makeDataset("resaved", { fields: [{ identifier: "day", type: "date" }] });
  await load("resaved", "_record_id,day\n1,1/2/2020\n2,1/31/2020\n");
  expect(await valuesOf("resaved")).toEqual([["2020-01-02"], ["2020-01-31"]]);
});
