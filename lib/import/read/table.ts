import { validate } from "@/lib/base/errors/validate";
import { LIMITS } from "@/lib/base/limits";
import type { ColumnSpelling } from "@/lib/model/values/column/spelling";
import type { InputFile } from "../input-file";
import { openCsv } from "./csv/csv";
import { commonest } from "./csv/delimiter";
import { kindOfFile } from "./file-kind";
import { filledCount, type Grid, hasValue, type Row } from "./grid";
import { findHeader, type Header } from "./layout/header";
import { type Shape, shapeOf } from "./layout/shape";
import { hasEscapes, ownFileIn, unescapedGrid, unescapeRows } from "./own-files";
import { type ReadSettings, readSettingsSchema, unreadable } from "./settings";
import { openWorkbook } from "./xlsx/workbook";

/** How much of the start of a file a preview reads, at most. */
const SAMPLE = { rows: 5000, lines: 20_000, cells: 60_000, bytes: 4 * 2 ** 20 };

/** A file whose encoding, delimiter and header are known. Its columns' types are not yet. */
export interface Table {
  grid: Grid;
  settings: ReadSettings;
  header: Header;
  shape: Shape;
  /** The number of columns. A value in any cell beyond them is surplus, and rejects its row. */
  width: number;
  /** Datacamp wrote it: it is a download, or a file of rejected rows. */
  ours: boolean;
  /** One of our downloads, in which nothing needs guessing. */
  download: boolean;
  /** By column index, the decimal marks and date orders that are known from an earlier import. */
  spellings?: Map<number, Pick<ReadSettings, "decimal" | "dateOrder">>;
  /** By their identifiers, how the publisher's earlier files wrote the columns. */
  usualSpellings?: Map<string, ColumnSpelling>;
  sample: Row[];
  /** The sample is the whole file. */
  complete: boolean;
}

export interface OpenOptions {
  /** Decide the encoding from the start of the file only. */
  quick?: boolean;
  signal?: AbortSignal | undefined;
}

async function takeSample(grid: Grid, headerLines = 0): Promise<[Row[], complete: boolean]> {
  const sample: Row[] = [];
  let [cells, bytes, afterGap] = [0, 0, false];
  for await (const rows of grid.rows()) {
    for (const row of rows) {
      const full = sample.length >= SAMPLE.rows || cells > SAMPLE.cells || bytes > SAMPLE.bytes;
      // Spreadsheets save up to a million empty rows below a table.
      const long = row.line > SAMPLE.lines && cells > 0;
      if ((long || (full && sample.length > 3)) && row.line > headerLines) return [sample, false];
      const filled = filledCount(row);
      if (filled > LIMITS.fields) throw unreadable("too_many_columns", { max: LIMITS.fields });
      if (filled > 0 || !afterGap) sample.push(row);
      afterGap = filled === 0;
      cells += filled;
      for (const cell of row.cells) bytes += cell.length + 1;
    }
  }
  return [sample, true];
}

export async function openTable(
  file: InputFile,
  given: ReadSettings = {},
  { quick, signal }: OpenOptions = {},
): Promise<Table> {
  const settings = validate(readSettingsSchema, given);
  const raw =
    (await kindOfFile(file)) === "xlsx"
      ? await openWorkbook(file, settings.sheet)
      : await openCsv(file, settings, quick ? 2 * SAMPLE.bytes : file.size, signal);
  const [sample, complete] = await takeSample(raw, settings.headerLines);
  const own = ownFileIn(sample);
  const [ours, download] = [own !== undefined, own === "download"];
  const escaped = hasEscapes(own, raw);
  const grid = escaped ? unescapedGrid(raw) : raw;
  if (escaped) unescapeRows(sample);
  if (ours) settings.headerLines ??= 1;
  if (own === "rejected") settings.keepRows ??= true;
  if (download) settings.decimal ??= grid.settings.delimiter === ";" ? "," : ".";
  const shape = shapeOf(sample);
  const header = findHeader(sample, shape, settings);
  const named = [...header.titles, header.identifiers].map((row) => row?.cells.length ?? 0);
  // A spreadsheet pads the header with empty cells above a row's surplus cells. Those must not
  // count as columns.
  const ownWidth =
    own === "rejected" && (header.titles[0]?.cells.findLastIndex(hasValue) ?? -1) + 1;
  const width =
    ownWidth ||
    (grid.format === "xlsx"
      ? Number.POSITIVE_INFINITY
      : Math.max(...named) || commonest(shape.block.map(({ cells }) => cells.length)));
  return { grid, settings, header, shape, width, ours, download, sample, complete };
}

/** The index of the first value past the table's last column, or -1. */
export function surplusIn({ cells }: Row, { width }: Table): number {
  return cells.length > width ? cells.findIndex((cell, at) => at >= width && cell.trim()) : -1;
}
