import { expect, test } from "vitest";
import { RowParser } from "./csv-rows";

const MEBIBYTE = 2 ** 20;
/** Its stray quote hands the rest of the file to csv-parse. */
const UNTIDY = '"Hope" Ltd.,b\n';

function rowsOf(text: string, pieceLength = 2 ** 16) {
  const [bytes, parser] = [Buffer.from(text), new RowParser(",")];
  const rows = [];
  for (let at = 0; at < bytes.length; at += pieceLength) {
    rows.push(...parser.feed(bytes.subarray(at, at + pieceLength)));
  }
  return [...rows, ...parser.feed()];
}

test("a row that spans many pieces comes whole, and the lines after it are counted", () => {
  const long = 'ž "x"\r\n'.repeat(5000);
  const rows = rowsOf(`${UNTIDY}1,"${long.replaceAll('"', '""')}"\r\n2,last`, 1000);
  expect(rows.slice(1)).toEqual([
    { line: 2, cells: ["1", long], breaks: 5000 },
    { line: 5003, cells: ["2", "last"], breaks: 0 },
  ]);
});

test("a caller that stops early gets every complete row, also after a long one", () => {
  const parser = new RowParser(",");
  const pieces = [`${UNTIDY}1,"${"x".repeat(5000)}`, '"\n2,b\n3,c'];
  const rows = [...pieces.flatMap((piece) => parser.feed(Buffer.from(piece))), ...parser.flush()];
  expect([rows.map(({ line }) => line), parser.line]).toEqual([[1, 2, 3], 4]);
});

test.each([
  ["cell_too_large", () => `"a\nb",${"x".repeat(4 * MEBIBYTE + 1)}\n`, { line: 3, column: 2 }],
  ["quote_runs_on", () => `"a\nb",c,"${"x\n".repeat(2 * MEBIBYTE + 1)}`, { line: 3, column: 3 }],
  ["too_many_columns", () => ",".repeat(MEBIBYTE), { max: 300 }],
  ["row_too_large", () => `${"x".repeat(MEBIBYTE)},`.repeat(32), { line: 2, mebibytes: 32 }],
])("a row past a limit is refused with %s and its place", (code, row, params) => {
  expect(() => rowsOf(UNTIDY + row(), 40 * MEBIBYTE)).toThrow(
    expect.objectContaining({ code, params: expect.objectContaining(params) }),
  );
});
