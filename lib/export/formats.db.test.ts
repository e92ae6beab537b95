import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { readSheet } from "read-excel-file/node";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { OPERATOR } from "@/lib/model/access/actor";
import { escapeFormula, unescapeFormula } from "@/lib/model/values/formula";
import { FIELD_TYPES, type Value } from "@/lib/model/values/types";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, makeDataset } from "@/test/datasets";
import { download, planOf } from "@/test/downloads";
import { temporaryFolder } from "@/test/portal";
import { SEED } from "@/test/seed";
import { fileName } from "./export";
import { EXTENSIONS } from "./formats";

useDatabase();
const folder = temporaryFolder();
afterAll(folder.remove);

const HEADER = ["_record_id", ...FIELD_TYPES];
// biome-ignore format: a table reads best in rows
const ROWS: Value[][] = [
  ["00123456", 'a, "b"\r\nc\\N\t<&> Košice 🙂', "42", "1184.150", "2009-10-15", "2009-10-15T14:30:00", "true"],
  ["=1+1", "+421 905 123 456", "-9223372036854775808", "-12345678901234567890.123", "1899-12-31", "0001-01-01T00:00:00.000001", "false"],
  [null, null, null, null, null, null, null],
];
const NUMBERED = ROWS.map((row, index) => [String(index + 1), ...row]);

const csvOf = async (...args: Parameters<typeof download>): Promise<string[][]> =>
  parse(await download(...args));

async function queryParquet(dataset: string, select: string) {
  const file = join(folder.path, `${dataset}.parquet`);
  writeFileSync(file, await download(dataset, "parquet"));
  const connection = await (await DuckDBInstance.create()).connect();
  const result = await connection.runAndReadAll(`select ${select} from '${file}'`);
  connection.closeSync();
  return result;
}

beforeAll(async () => {
  const fields = [
    ...FIELD_TYPES.map((type) => ({ identifier: type, type })),
    { identifier: "secret", hidden: true },
    { identifier: "internal", inExport: false },
  ];
  const rows = ROWS.map((row) => [...row, "hidden", "left out"]);
  await makeDataset("kinds", { fields }, rows);
  await addRows("kinds", [["waiting"]], "new");
  await makeDataset("empty", { fields });
});

describe("CSV", () => {
  test("holds the stored values, with records ending in CRLF", async () => {
    const bytes = await download("kinds", "csv", "", { escape: "none" });
    const rows = parse(bytes, { record_delimiter: "\r\n" });
    expect(rows).toEqual([HEADER, ...NUMBERED.map((row) => row.map((value) => value ?? ""))]);
  });

  test("for Excel has a byte-order mark and the language's separators", async () => {
    const slovak = String(await download("kinds", "csv", "", { excel: true, locale: "sk" }));
    expect(slovak).toMatch(/^\ufeff_record_id;string;/);
    expect(slovak).toContain(";42;1184,150;2009-10-15;");
    const english = String(await download("kinds", "csv", "", { excel: true, locale: "en" }));
    expect(english).toMatch(/^\ufeff_record_id,string,.*,42,1184\.150,/s);
  });

  test("escapes any text as escapeFormula does, and unescapeFormula gives it back", async () => {
    const unit = fc.constantFrom(..."'=+-@＝－\t\r\n\u00a0 \"\\,;.()%e01aš");
    const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), {
      seed: SEED,
      numRuns: 5000,
    });
    // Long enough for the database to be paused between batches.
    const rows = texts.map((text) => [text, "line\n".repeat(40)]);
    await makeDataset("texts", { fields: [{ identifier: "a" }, { identifier: "b" }] }, rows);
    const read = (await csvOf("texts", "csv")).slice(1);
    expect(read.map((row) => row[1])).toEqual(texts.map(escapeFormula));
    expect(read.map(([, a = "", b]) => [unescapeFormula(a), b])).toEqual(rows);
  });
});

test("JSON and NDJSON keep every digit", async () => {
  const lines = String(await download("kinds", "ndjson"))
    .trimEnd()
    .split("\n");
  const records = lines.map((line) => JSON.parse(line));
  expect(JSON.parse(String(await download("kinds", "json")))).toEqual({ data: records });
  expect(Object.keys(records[0])).toEqual(HEADER);
  expect(records.map(Object.values)).toMatchObject([
    [1, "00123456", ROWS[0]?.[1], 42, 1184.15, "2009-10-15", "2009-10-15T14:30:00", true],
    { 1: "=1+1", 7: false },
    [3, ...(ROWS[2] ?? [])],
  ]);
  expect(lines[1]).toContain('"integer":-9223372036854775808,"decimal":-12345678901234567890.123,');
});

describe("Parquet", () => {
  test("has the fields' types and their exact values", async () => {
    const typed = await queryParquet("kinds", "*");
    expect(typed.columnNames()).toEqual(HEADER);
    expect(typed.columnTypes().join(" ")).toBe(
      "BIGINT VARCHAR VARCHAR BIGINT DECIMAL(38,3) DATE TIMESTAMP BOOLEAN",
    );
    const asText = await queryParquet("kinds", "columns(*)::varchar");
    expect(asText.getRows()).toEqual(
      NUMBERED.map((row) => row.map((value) => value?.replace(/(?<=\d)T/, " ") ?? null)),
    );
  });

  test("spans row groups, and keeps a decimal of more than 38 digits as text", async () => {
    const huge = `${"9".repeat(38)}.5`;
    const rows = Array.from({ length: 50 }, (_, n) => [`-0.${n}`, huge, "x".repeat(100_000)]);
    const fields = [{ type: "decimal" }, { type: "decimal" }, { type: "text" }] as const;
    const named = fields.map((field, index) => ({ ...field, identifier: `f${index}` }));
    await makeDataset("wide", { fields: named }, rows);
    const read = await queryParquet("wide", "sum(f0)::varchar, max(f1), sum(length(f2))::int");
    expect(read.getRows()).toEqual([["-16.30", huge, 5_000_000]]);
  });
});

describe("xlsx", () => {
  test("has typed cells, and text where a sheet would change the value", async () => {
    const moments = [new Date("2009-10-15"), new Date("2009-10-15T14:30:00Z")];
    expect(await readSheet(await download("kinds", "xlsx"))).toEqual([
      HEADER,
      [1, "00123456", ROWS[0]?.[1], 42, 1184.15, ...moments, true],
      [2, ...(ROWS[1] ?? []).slice(0, -1), false],
      [3, ...(ROWS[2] ?? [])],
    ]);
  });

  test("refuses a text that a cell cannot hold, counting as Excel does", async () => {
    const rows = [["č".repeat(32_767)], ["🙂".repeat(16_384)]];
    await makeDataset("long", { fields: [{ identifier: "body", type: "text" }] }, rows);
    await expect(download("long", "xlsx")).rejects.toMatchObject({
      code: "sheet_cell_too_long",
      params: { field: "body", id: 2 },
    });
    const fitting = await readSheet(await download("long", "xlsx", "body.begins=č"));
    expect(fitting[1]).toEqual([1, rows[0]?.[0]]);
  });
});

test("a dataset without records gives a valid file in every format", async () => {
  expect(await csvOf("empty", "csv")).toEqual([HEADER]);
  expect(JSON.parse(String(await download("empty", "json")))).toEqual({ data: [] });
  expect(await download("empty", "ndjson")).toHaveLength(0);
  expect(await readSheet(await download("empty", "xlsx"))).toEqual([HEADER]);
  expect((await queryParquet("empty", "*")).columnNames()).toEqual(HEADER);
});

test.each<Record<string, string>>([
  { q: "kosice" },
  { q: "*sic* -nothing", sort: "-decimal" },
  { sort: "integer" },
  { sort: "-_record_id", "date.set": "true" },
  { "decimal.lt": "-5", "datetime.lte": "2000-01-01" },
  { "text.contains": '"\r\nc\\N' },
  { "string.ne": "\\' $1 $& '' \\" },
])("%o selects and orders as the listing does", async (params) => {
  const ids = (await csvOf("kinds", "csv", params)).slice(1).map(([id]) => Number(id));
  expect(ids).not.toEqual([]);
  expect(ids).toEqual(await listedIds("kinds", params));
});

test.each(EXTENSIONS)("%s of unpublished records needs the right", async (extension) => {
  await expect(download("kinds", extension, "status=new")).rejects.toMatchObject({
    kind: "unauthenticated",
  });
});

test.each([
  ["", "kinds-2024-05-31.csv"],
  ["q=Košice+%22a/b%22", "kinds-kosice-a-b-2024-05-31.csv"],
  ["q=Київ", "kinds-filtered-2024-05-31.csv"],
  ["status=new&integer.gt=1", "kinds-new-filtered-2024-05-31.csv"],
])("the file for %j is %s", async (params, name) => {
  const q = new URLSearchParams(params).get("q") ?? "";
  const plan = await planOf("kinds", params, OPERATOR);
  expect(fileName(plan, q, "csv", new Date("2024-05-31"))).toBe(name);
});
