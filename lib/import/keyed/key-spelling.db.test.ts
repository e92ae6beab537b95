import { expect, test } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { fileInMemory } from "../input-file";
import { type ImportOptions, importFile } from "../run/import-file";
import { compareFile } from "./compare-job";

useDatabase();

const file = (lines: string[]) => fileInMemory("edition.csv", `${lines.join("\n")}\n`);
const load = (dataset: string, lines: string[], options: Partial<ImportOptions> = {}) =>
  importFile(OPERATOR, file(lines), { dataset, publish: true, ...options });
const rowsOf = async (dataset: string, query = "") =>
  (await listing(dataset, query, OPERATOR)).records.map(({ values }) =>
    Object.values(values).join(),
  );
const typesOf = async (dataset: string) =>
  (await getView(OPERATOR, dataset)).fields.map(({ type }) => type).join();

const ITEMS = ["Item,Name,Amount", "1.1,Roads,100", "1.2,Lights,200", "2.1,Schools,300"];
const MORE_ITEMS = ["Item,Name,Amount", "1.10,Bus shelters,55"];

test("a new key field of numbers such as 1.1 is text, so 1.10 is another record", async () => {
  await load("items", ITEMS, { key: ["Item"] });
  expect(await load("items", MORE_ITEMS)).toMatchObject({ created: 1, updated: 0, warnings: [] });
  expect(await rowsOf("items")).toEqual([...ITEMS.slice(1), "1.10,Bus shelters,55"]);
  await load("items_at_once", [...ITEMS, "1.10,Bus shelters,55"], { key: ["item"] });
  expect(await rowsOf("items_at_once")).toEqual(await rowsOf("items"));
});

test("in a key of several fields a numbering is text, and an amount stays a number", async () => {
  const lines = ["Year,Item,Amount,Note", "2024,1.1,12.50,x", "2024,1.2,99.90,y"];
  await load("composite", lines, { key: ["year", "item", "amount"] });
  expect(await typesOf("composite")).toBe("integer,string,decimal,string");
});

test("two spellings of one number in a decimal key are a doubt", async () => {
  const mapping = { 0: { create: { type: "decimal" } } } as const;
  await load("decimals", ITEMS, { key: ["item"], mapping });
  expect(await load("decimals", ITEMS)).toMatchObject({ unchanged: 3, warnings: [] });
  const params = { field: "item", line: 2, value: "1.10", other: "1.1", count: 1 };
  const warnings = [{ code: "key_number_respelt", params }];
  const compared = await compareFile(OPERATOR, file(MORE_ITEMS), { dataset: "decimals" });
  expect(compared.warnings).toEqual(warnings);
  expect((await load("decimals", MORE_ITEMS)).warnings).toEqual(warnings);

  const twice = ["Item,Name,Amount", "3.1,A,1", "3.10,B,2", "4.1,C,3", "4.1,D,4"];
  expect(await load("decimals", twice, { skipInvalid: true })).toMatchObject({
    rejected: 4,
    warnings: [{ code: "key_number_twice", params: { value: "3.10", other: "3.1", count: 1 } }],
  });

  await editRecord(
    OPERATOR,
    { dataset: "decimals", id: 1 },
    { metadata: { _status: "suspended" } },
  );
  const importer = await makeUser({ rights: ["import_from_file"] });
  expect((await compareFile(importer, file(MORE_ITEMS), { dataset: "decimals" })).warnings).toEqual(
    [],
  );
});

test("leading zeros make a new key text, and are a doubt in an integer key", async () => {
  await load("padded", ["Code,Name", "007,A", "7,B"], { key: ["code"] });
  expect(await rowsOf("padded")).toEqual(["007,A", "7,B"]);
  await load("whole", ["Code,Name", "7,A", "8,B"], { key: ["code"] });
  const { warnings } = await load("whole", ["Code,Name", "007,C"]);
  expect(warnings).toMatchObject([{ code: "zeros_dropped", params: { value: "007" } }]);
});

const HEADER = "Organisation,Grant";
const PLAIN = ["Zelený dvor,100", "Nový most,200", "Stará škola,300"];
const ALIKE = [
  "Zelený\u00a0dvor,110",
  `${"Nový most".normalize("NFD")},210`,
  "Sta\u00adrá  škola\u200b,310",
];

test("keys that look the same are the same, whichever spelling was stored first", async () => {
  for (const [dataset, first, second] of [
    ["plain", PLAIN, ALIKE],
    ["alike", ALIKE, PLAIN],
  ] as const) {
    await load(dataset, [HEADER, ...first], { key: ["organisation"] });
    const again = () => load(dataset, [HEADER, ...second], { missing: "suspend" });
    expect(await again()).toMatchObject({ created: 0, updated: 3, suspended: 0, warnings: [] });
    expect(await again()).toMatchObject({ created: 0, updated: 0, unchanged: 3 });
    const expected = first.map((row, at) => `${row.split(",")[0]},${second[at]?.split(",")[1]}`);
    expect(await rowsOf(dataset)).toEqual(expected);
  }
  expect(await load("plain", [HEADER, "Zeleny dvor,1", "Novýmost,2"])).toMatchObject({
    created: 2,
  });
});

test("rows whose keys look the same share a key, also far into a new dataset's file", async () => {
  const many = Array.from({ length: 12_000 }, (_, at) => `Firm ${at},1`);
  const lines = [HEADER, ...many, "Firm\u00a00,2"];
  await expect(load("repeated", lines, { key: ["organisation"] })).rejects.toMatchObject({
    badValues: [{ line: 2, problem: { code: "key_repeated" } }, { line: 12_002 }],
  });
});

test("of stored records whose keys look the same, a row goes to the one spelt like it", async () => {
  const fields = [{ identifier: "organisation" }, { identifier: "grant" }];
  const twins = [
    ["Zelený dvor", "100"],
    ["Zelený\u00a0dvor", "110"],
  ];
  await makeDataset("twins", { fields }, twins);
  const key = ["organisation"];
  await expect(load("twins", [HEADER, "Zelený\u2009dvor,1"], { key })).rejects.toMatchObject({
    code: "key_held_twice",
    params: { ids: "#1, #2" },
  });
  expect(
    await load("twins", [HEADER, "Zelený dvor,120"], { key, missing: "suspend" }),
  ).toMatchObject({
    ...{ created: 0, updated: 1, missing: 1, suspended: 1 },
    warnings: [{ code: "keys_look_alike", params: { count: 1, ids: "#2" } }],
  });
  expect(await load("twins", [HEADER, "Zelený\u00a0dvor,130"])).toMatchObject({ warnings: [] });
  expect(await rowsOf("twins")).toEqual(["Zelený dvor,130"]);
});
