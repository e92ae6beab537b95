// A file of rejected rows may be loaded as an import of its own. It is then read as the import
// that rejected its rows read them.

import { and, eq, inArray, isNotNull, isNull } from "drizzle-orm";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { isRefusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import { isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { seesFileOf } from "../batches/get-import";
import { selectImports } from "../batches/list-imports";
import type { InputFile } from "../input-file";
import type { Mapping } from "../mapping/mapping";
import type { Row } from "../read/grid";
import { warning } from "../read/settings";
import { openTable, type Table } from "../read/table";
import type { RejectedRow } from "../run/convert";
import { isContinued } from "./continued";
import type { Layout, LayoutColumn } from "./layout";
import { MendedFile, originalLine } from "./mended-file";
import { sameText } from "./spreadsheet";
import { hasRejected, readRejected } from "./store";

const IMPORTS_SEARCHED = 50;

export interface Origin {
  id: number;
  layout: Layout;
  /** The import's mapping, by column index in the file of rejected rows. */
  mapping: Mapping;
  /**
   * The import still stores rejected rows on this file's lines. If not, it only had the same
   * columns, and only its mapping is used.
   */
  keepsRows: boolean;
  /** Some of those are this file's very rows, and not others that were on the same lines. */
  sharesRows: boolean;
  /** The first `_line` of the file whose row seems to have been imported since it was rejected. */
  importedLine: number | undefined;
}

/** Most cells that needed no mending are unchanged. An editor may have corrected the rest. */
function isSameRow(mended: MendedFile, row: Row, original: RejectedRow): boolean {
  const { cells } = mended.read(row, original);
  const unchanged = [...mended.columns].flatMap(([place, { index }]) => {
    const before = original.cells[index] ?? "";
    const bad = original.badValues.some(({ column }) => column === index + 1);
    return bad || !before ? [] : sameText(before, cells[place] ?? "");
  });
  return unchanged.length === 0 || unchanged.filter(Boolean).length > unchanged.length / 2;
}

/** Compares the file's rows, by their `_line`, with those that an import still keeps. */
async function compareRows(
  id: number,
  mended: MendedFile,
  rows: Map<number, Row>,
): Promise<{ kept: Set<number>; same: number }> {
  const found = { kept: new Set<number>(), same: 0 };
  for await (const originals of readRejected(db(), id, { lines: [...rows.keys()] })) {
    for (const original of originals) {
      const row = rows.get(original.line);
      found.kept.add(original.line);
      if (row && isSameRow(mended, row, original)) found.same++;
    }
  }
  return found;
}

function mappingOf({ columns }: MendedFile, { fields }: DatasetView): Mapping {
  const mapping: Mapping = {};
  for (const [place, { fieldId }] of columns) {
    const field = fields.find((each) => each.id === fieldId && !isDerived(each));
    if (field) mapping[place] = { field: field.identifier };
    else if (fieldId === null) mapping[place] = { skip: true };
  }
  return mapping;
}

/** Of the dataset's imports with this file's columns, the latest that keeps most of its rows. */
export async function findOrigin(view: DatasetView, file: InputFile): Promise<Origin | undefined> {
  const where = and(
    eq(batches.datasetId, view.dataset.id),
    isNotNull(batches.layout),
    isNull(batches.undoneAt),
  );
  const imports = await selectImports(db(), view.actor, { where, limit: IMPORTS_SEARCHED });
  const ids = imports.filter((each) => seesFileOf(view.actor, each)).map(({ id }) => id);
  if (ids.length === 0) return undefined;
  const table = await openTable(file, {}, { quick: true }).catch((error) => {
    if (!isRefusal(error)) throw error;
  });
  if (!table) return undefined;
  const rows = new Map<number, Row>();
  for (const row of table.sample) {
    const line = originalLine(row);
    if (line) rows.set(line, row);
  }
  const stored = await db()
    .select({ id: batches.id, layout: batches.layout, rejected: batches.rejectedCount })
    .from(batches)
    .where(inArray(batches.id, ids));
  let best: { origin: Origin; rank: number } | undefined;
  for (const id of ids) {
    const batch = stored.find((each) => each.id === id);
    if (!batch) continue;
    const layout = batch.layout as Layout;
    const mended = new MendedFile(table, layout);
    if (!mended.isWhole) continue;
    const { kept, same } = await compareRows(id, mended, rows);
    const [keepsRows, sharesRows] = [kept.size > 0, same > 0];
    const rank = same + Number(keepsRows);
    if (best && rank <= best.rank) continue;
    // Rows leave the list when they are mended, or all together when they expire.
    const expired = batch.rejected > 0 && !(await hasRejected(db(), id));
    const continued = sharesRows && (await isContinued(db(), layout));
    const importedLine = [...rows.keys()].find(
      (line) => !expired && (continued || !kept.has(line)),
    );
    const mapping = mappingOf(mended, view);
    best = { origin: { id, layout, mapping, keepsRows, sharesRows, importedLine }, rank };
    if (same === rows.size) break;
  }
  return best?.origin;
}

/** Without a key, rows that were imported since they were rejected would be added a second time. */
export function warnOfRepeats(
  table: Table,
  origin: Origin | undefined,
  key: readonly string[] = [],
): Table {
  if (!origin?.importedLine || key.length > 0) return table;
  const params = { id: String(origin.id), line: String(origin.importedLine) };
  const warnings = [...table.header.warnings, warning("rejected_rows_imported", params)];
  return { ...table, header: { ...table.header, warnings } };
}

/** The table with its origin's spellings, and with the cells that a spreadsheet rewrote put back. */
export async function readAsOrigin(table: Table, origin: Origin | undefined): Promise<Table> {
  if (!origin?.keepsRows) return table;
  const mended = new MendedFile(table, origin.layout);
  const { decimal, dateOrder } = table.settings;
  // A decimal mark or date order that was given for this file overrides the origin's.
  const overridden = ({ type, ...own }: LayoutColumn) =>
    (fieldType(type).usesDecimalMark && (decimal ?? own.decimal) !== own.decimal) ||
    (fieldType(type).usesDateOrder && (dateOrder ?? own.dateOrder) !== own.dateOrder);
  const columns = new Map([...mended.columns].filter(([, column]) => !overridden(column)));

  const restore = async (rows: Row[]): Promise<Row[]> => {
    const places = new Map(rows.map((row, at) => [originalLine(row), at]));
    const lines = rows.flatMap((row) => originalLine(row) ?? []);
    const restored = [...rows];
    for await (const originals of readRejected(db(), origin.id, { lines })) {
      for (const original of originals) {
        const at = places.get(original.line) ?? -1;
        const row = rows[at];
        if (row) restored[at] = mended.read(row, original, columns);
      }
    }
    return restored;
  };
  async function* rows(...pass: Parameters<Table["grid"]["rows"]>): AsyncGenerator<Row[]> {
    for await (const chunk of table.grid.rows(...pass)) yield await restore(chunk);
  }
  const spellings = new Map(
    [...columns].map(([place, own]) => [place, { decimal: own.decimal, dateOrder: own.dateOrder }]),
  );
  return {
    ...table,
    grid: { ...table.grid, rows },
    sample: await restore(table.sample),
    spellings,
  };
}
