import { type PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";
import { Refusal } from "@/lib/base/errors/refusal";
import { firstLongerThan, RECORD_COUNT, type Snapshot } from "@/lib/datastore/read";
import type { Column } from "@/lib/datastore/sql";
import { fieldType } from "@/lib/model/field-types";
import type { Value } from "@/lib/model/values/types";
import type { ExportFormat } from "./format";
import { headingCell, SHEET_COLUMNS } from "./xlsx-cells";
import { FIXED_PARTS, openPart, SHEET_PART, SPREADSHEET_TYPE } from "./xlsx-package";

/** The most records that a sheet can hold. The header takes one of its 1,048,576 rows. */
export const SHEET_RECORDS = 2 ** 20 - 1;
const CELL_LENGTH = 32_767;

/** Refuses what a sheet cannot hold, and gives the number of records. */
async function checkSize(snapshot: Snapshot, columns: readonly Column[]): Promise<number> {
  const texts = columns.filter(({ type }) => fieldType(type).canBeLarge);
  const [count = 0, ...tooLong] = await snapshot.measure([
    RECORD_COUNT,
    ...texts.map((column) => firstLongerThan(column, CELL_LENGTH)),
  ]);
  if (count > SHEET_RECORDS) {
    throw new Refusal("too_large", "sheet_too_many_rows", { count, max: SHEET_RECORDS });
  }
  for (const [index, { name: field }] of texts.entries()) {
    const id = tooLong[index];
    if (id) throw new Refusal("too_large", "sheet_cell_too_long", { field, id, max: CELL_LENGTH });
  }
  return count;
}

function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

function sheetHead(columns: readonly Column[], count: number): string {
  const widths = columns.map(({ name, type }, index) => {
    const width = Math.max(name.length + 2, SHEET_COLUMNS[type].width);
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const headings = columns.map(({ name }, index) => headingCell(`${columnLetters(index)}1`, name));
  return `${openPart("worksheet")}<dimension ref="A1:${columnLetters(columns.length - 1)}${count + 1}"/>\
<sheetViews><sheetView workbookViewId="0">\
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>\
<cols>${widths.join("")}</cols><sheetData><row r="1">${headings.join("")}</row>`;
}

async function* sheet(
  snapshot: Snapshot,
  columns: readonly Column[],
  count: number,
): AsyncGenerator<string> {
  const cells = columns.map(({ type }, index) => {
    const letters = columnLetters(index);
    const { cell } = SHEET_COLUMNS[type];
    return (row: Value[], line: number) => {
      const value = row[index];
      return value ? cell(letters + line, value) : "";
    };
  });
  yield sheetHead(columns, count);
  let line = 1;
  for await (const rows of snapshot.rows(columns)) {
    let xml = "";
    for (const row of rows) {
      xml += `<row r="${++line}">`;
      for (const cell of cells) xml += cell(row, line);
      xml += "</row>";
    }
    yield xml;
  }
  yield "</sheetData></worksheet>";
}

async function* write(snapshot: Snapshot, columns: readonly Column[]): AsyncGenerator<Uint8Array> {
  const count = await checkSize(snapshot, columns);
  const xml = Readable.from(sheet(snapshot, columns, count), { objectMode: false });
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  for (const stream of [xml, zip]) stream.on("error", (error: Error) => output.destroy(error));
  for (const [name, text] of Object.entries(FIXED_PARTS)) zip.addBuffer(Buffer.from(text), name);
  zip.addReadStream(xml, SHEET_PART, { compressionLevel: 2 });
  zip.end();
  try {
    yield* output;
  } finally {
    xml.destroy();
  }
}

export const xlsx: ExportFormat = {
  name: "XLSX",
  mediaType: `${SPREADSHEET_TYPE}.sheet`,
  euFileType: "XLSX",
  writer: (columns) => (snapshot) => write(snapshot, columns),
};
