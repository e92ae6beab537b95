import { expect, test } from "vitest";
import { describeProblem } from "@/lib/base/errors/describe";
import { read } from "@/test/import/read";
import { type Cell, workbook } from "@/test/import/workbook";
import { fileInMemory } from "../../input-file";
import { previewTable } from "../analysis";
import { openTable } from "../table";

const RECALCULATE = '<calcPr calcId="124519" fullCalcOnLoad="1"/>';

function withResults(results: string[], tail = RECALCULATE): Promise<Buffer> {
  const rows = results.map((result, at): Cell[] => [
    `Firm ${at}`,
    at,
    { xml: `<c r="C${at + 2}"><f>B${at + 2}*2</f>${result}</c>` },
  ]);
  return workbook({ Data: { rows: [["Name", "Count", "Twice"], ...rows] } }, "", tail);
}

const results = (...values: number[]) => values.map((value) => `<v>${value}</v>`);

test("the zeros that a program saved in place of results are empty, and their cells are named", async () => {
  const bytes = await withResults(results(0, 0, 0));
  const file = await read(bytes);
  expect(file.rows.map((row) => row.slice(1))).toEqual([
    ["0", null],
    ["1", null],
    ["2", null],
  ]);
  expect(file.warnings.map((warning) => describeProblem(warning))).toEqual([
    "3 formulas have no calculated result and were read as empty: C2, C3, C4. Open the workbook in a spreadsheet and save it again.",
  ]);
  const { analysis } = previewTable(await openTable(fileInMemory("file", bytes)));
  expect(analysis.warnings).toEqual(file.warnings);
});

test("a zero among calculated results is kept, and doubted only if the workbook asks for recalculation", async () => {
  const asking = await read(await withResults(results(0, 2, 4)));
  expect(asking.rows.map((row) => row[2])).toEqual(["0", "2", "4"]);
  expect(asking.warnings).toMatchObject([{ code: "formula_zero", params: { cells: "C2" } }]);
  const saved = await read(await withResults(results(0, 0, 0), ""));
  expect([saved.rows[0]?.[2], saved.codes]).toEqual(["0", []]);
});

test("many formulas without a result are counted, and the first are named", async () => {
  const { warnings } = await read(await withResults(Array(12).fill("<v></v>"), ""));
  const cells = "C2, C3, C4, C5, C6, C7, C8, C9, C10, C11, …";
  expect(warnings).toMatchObject([{ code: "formula_unsaved", params: { count: 12, cells } }]);
});
