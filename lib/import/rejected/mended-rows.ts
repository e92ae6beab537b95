// The two ways in which mended rows arrive: as cells typed on the import's page, or as a file.

import { db } from "@/db/connection";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { filledCount, type Row } from "../read/grid";
import type { Table } from "../read/table";
import type { RejectedRow } from "../run/convert";
import type { Layout } from "./layout";
import { MendedFile, originalLine } from "./mended-file";
import type { MendedRow, MendedRows } from "./mended-table";
import { readMended, sameText } from "./spreadsheet";
import { readRejected } from "./store";

/**
 * `cells` has texts by their index in the imported file, from 0. A cell that is left out stays as
 * it is.
 */
export function typedRow(
  id: number,
  layout: Layout,
  line: number,
  cells: Record<string, string>,
): MendedRows {
  function mend(original: RejectedRow): MendedRow {
    const mended = [...original.cells];
    const problems = new Map<number, Problem>();
    for (const [place, text] of Object.entries(cells)) {
      const index = Number(place);
      while (mended.length <= index) mended.push("");
      if (sameText(mended[index] ?? "", text)) continue;
      const column = layout.columns.find((each) => each.index === index);
      const read = column && readMended(text.trim(), column, undefined);
      mended[index] = read?.text ?? text;
      if (read?.problem) problems.set(index, read.problem);
    }
    if (filledCount({ line, cells: mended }) === 0) throw new Refusal("invalid", "record_empty");
    return { row: { line, cells: mended, problems }, original };
  }
  async function* read(): AsyncGenerator<MendedRow[]> {
    for await (const rows of readRejected(db(), id, { lines: [line] })) yield rows.map(mend);
  }
  return { read, sent: () => 1, warnings: [] };
}

/**
 * Moves a row's cells to their positions in the imported file. A column that the editor deleted
 * keeps its original value.
 */
function inOriginalPlaces(
  file: MendedFile,
  { width }: Table,
  layout: Layout,
  given: Row,
  original: RejectedRow,
): Row {
  const { cells: read, problems, warnings } = file.read(given, original);
  const cells = Array.from({ length: layout.width }, (_, index) => original.cells[index] ?? "");
  const row = { line: original.line, cells, problems: new Map(), warnings };
  for (const [place, { index }] of file.columns) {
    cells[index] = read[place] ?? "";
    if (problems?.has(place)) row.problems.set(index, problems.get(place));
  }
  // Surplus cells mean that the row's values have shifted, which only a file with all columns can
  // mend.
  const surplus = file.isWhole ? read.slice(width) : original.cells.slice(layout.width);
  return { ...row, cells: [...cells, ...surplus] };
}

export function uploadedRows(id: number, layout: Layout, table: Table): MendedRows {
  if (!table.ours || table.download) throw new Refusal("invalid", "mend_not_rejected_rows");
  const file = new MendedFile(table, layout);
  if (file.unknown.length > 0) {
    const params = { columns: file.unknown.join(", "), count: file.unknown.length };
    throw new Refusal("invalid", "mend_columns_unknown", params);
  }
  let seen = new Set<number>();

  function byOriginalLine(rows: Row[]): Map<number, Row> {
    const found = new Map<number, Row>();
    for (const row of rows) {
      if (row.line <= table.header.lines || filledCount(row) === 0) continue;
      const original = originalLine(row);
      if (!original) throw new Refusal("invalid", "mend_line_missing", { line: row.line });
      if (seen.has(original)) {
        throw new Refusal("invalid", "mend_line_repeated", { line: row.line, original });
      }
      seen.add(original);
      found.set(original, row);
    }
    return found;
  }

  async function* read(): AsyncGenerator<MendedRow[]> {
    seen = new Set();
    for await (const rows of table.grid.rows()) {
      const given = byOriginalLine(rows);
      for await (const originals of readRejected(db(), id, { lines: [...given.keys()] })) {
        yield originals.flatMap((original) => {
          const row = given.get(original.line);
          return row ? { row: inOriginalPlaces(file, table, layout, row, original), original } : [];
        });
      }
    }
  }
  return { read, sent: () => seen.size, warnings: table.grid.warnings };
}
