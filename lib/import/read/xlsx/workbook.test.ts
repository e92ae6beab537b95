import { expect, test } from "vitest";
import { read } from "@/test/import/read";
import { type Cell, workbook, zipOf } from "@/test/import/workbook";

const TOWNS = [
  ["town", "people"],
  ["Žilina", 80_000],
  ["Nitra", 76_000],
];

test.each<[Cell, string, string | null, string?]>([
  [["0.30000000000000004", 0], "decimal", "0.3"],
  [["2.1505376344086023E-2", 0], "decimal", "0.021505376344086023"],
  [["1.5E-7", 0], "decimal", "0.00000015"],
  [[1.234, "0.00"], "decimal", "1.234"],
  [
    [36_281.5, String.raw`_-* #,##0\ _S_k_-;\-* #,##0\ _S_k_-;_-* "-"??\ _S_k_-`],
    "decimal",
    "36281.5",
    "number",
  ],
  [[3, '0 "days"'], "integer", "3"],
  [[12.5, String.raw`#,##0.00\ [$€-41B];[Red]\-#,##0.00`], "decimal", "12.5", "currency"],
  [[12, '"£"#,##0'], "decimal", "12", "currency"],
  [[0.455, 10], "decimal", "0.455", "percentage"],
  [[166_529, "00000000"], "string", "00166529"],
  [[8641, String.raw`000\ 00`], "string", "086 41"],
  [[44_403, 14], "date", "2021-07-26"],
  [[44_403, "[$-41B]d/\\ mmmm\\ yyyy;@"], "date", "2021-07-26"],
  [[59, 14], "date", "1900-02-28"],
  [[44_403.604_166_666_664, 22], "datetime", "2021-07-26T14:30:00"],
  [[1.25, "[h]:mm"], "string", "30:00:00"],
  [{ xml: '<c t="b"><v>1</v></c>' }, "boolean", "true"],
  [{ xml: "<c><f>2*21</f><v>42</v></c>" }, "integer", "42"],
  [{ xml: '<c t="str"><f>"0"&amp;1</f><v>01</v></c>' }, "string", "01"],
  [
    {
      xml: '<c t="inlineStr"><is><r><t>a_x000D_</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>',
    },
    "text",
    "a\rb",
  ],
])("the cell %j is the %s %j", async (cell, type, value, format = "default") => {
  const file = await read(
    await workbook({
      Data: {
        rows: [
          ["name", "value"],
          ["x y", cell],
        ],
      },
    }),
  );
  expect(file.rows).toEqual([["x y", value]]);
  expect(file.columns[1]).toMatchObject({ type, format });
});

test("a stored number keeps its point among numbers typed with a comma", async () => {
  const file = await read(
    await workbook({ Data: { rows: [["sum"], [1.234], ["2,5"], ["1.000"]] } }),
  );
  expect(file.rows.flat()).toEqual(["1.234", "2.5", "1000"]);
});

test("thousands of shared strings each reach their own cell", async () => {
  const rows = Array.from({ length: 1500 }, (_, at) => [`Šaľa ${at}`, at % 7 ? `kôň ${at}` : ""]);
  const file = await read(await workbook({ Data: { rows: [["a", "b"], ...rows] } }));
  expect(file.rows).toEqual(rows.map(([town, horse]) => [town, horse || null]));
});

test("dates may count from 1904", async () => {
  const bytes = await workbook({ Data: { rows: [["day"], [[42_941, 14]]] } }, 'date1904="1"');
  expect((await read(bytes)).rows).toEqual([["2021-07-26"]]);
});

test("the first visible sheet with a table is read, and others can be chosen", async () => {
  const bytes = await workbook({
    Old: { rows: TOWNS.slice(0, 2), attributes: 'state="hidden"' },
    Cover: { rows: [["Census"]] },
    Towns: { rows: [["Towns in 2021"], [], ...TOWNS] },
  });
  expect(await read(bytes)).toMatchObject({
    settings: { sheet: "Towns", headerLines: 3 },
    records: 2,
    codes: ["sheet_doubt"],
  });
  expect(await read(bytes, { sheet: "1" })).toMatchObject({ records: 1, codes: [] });
  await expect(read(bytes, { sheet: "New" })).rejects.toMatchObject({
    params: { sheets: "Old, Cover, Towns" },
  });
});

test("what a sheet shows but does not store is told", async () => {
  const rows = [
    ...TOWNS,
    ["Trnava", { xml: "<c><f>B2+1</f></c>" }],
    ["Martin", { xml: '<c t="e"><v>#DIV/0!</v></c>' }],
    ["Levice", 5],
  ];
  const file = await read(await workbook({ Data: { rows, tail: '<mergeCell ref="A2:A3"/>' } }));
  expect(file.codes.toSorted()).toEqual(["cells_merged", "formula_unsaved", "placeholder_emptied"]);
});

test("other zip files, damaged workbooks and ones that unpack too large are refused", async () => {
  await expect(read(await zipOf({ "content.xml": "<a/>" }))).rejects.toMatchObject({
    params: { format: "OpenDocument (.ods)" },
  });
  await expect(read(await zipOf({ "a.csv": "a" }))).rejects.toMatchObject({
    params: { format: "ZIP" },
  });
  const bytes = await workbook({ Data: { rows: TOWNS } });
  await expect(read(bytes.subarray(0, -30))).rejects.toThrow("workbook_damaged");
  const broken = await workbook({ Data: { rows: TOWNS, tail: "<open>" } });
  await expect(read(broken)).rejects.toThrow("workbook_damaged");
  const declaredSize = bytes.indexOf("PK\x01\x02") + 24;
  bytes.writeUInt32LE(2 ** 31, declaredSize);
  await expect(read(bytes)).rejects.toThrow("workbook_unpacks_too_large");
});

test.each<[Cell, string, string[]?]>([
  [[1011234, "000000\\/0000"], "000101/1234"],
  [[905123456, "0###\\ ###\\ ###"], "0905 123 456"],
  [[12, '"2020/"000'], "2020/012"],
  [[0.0001, "mm:ss.00"], "00:00:08.640"],
  [[44197.5, "h:mm"], "2021-01-01T12:00:00"],
  [[400.5, "[h]:mm"], "9612:00:00"],
  [["1.23456789012345E+17", 0], "123456789012345000", ["number_rounded"]],
])("the cell %j loses nothing unsaid", async (cell, value, codes = []) => {
  const file = await read(await workbook({ Data: { rows: [["Value"], [cell]] } }));
  expect(file).toMatchObject({ rows: [[value]], codes });
});

test("a hidden sheet is read if no other has content", async () => {
  const Data = { rows: [["Sum"], [5]], attributes: 'state="hidden"' };
  const file = await read(await workbook({ Data, Cover: { rows: [] } }));
  expect(file).toMatchObject({ rows: [["5"]], codes: ["sheet_doubt"] });
});
