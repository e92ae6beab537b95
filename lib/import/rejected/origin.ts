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
import { openTable, type Table } from "../read/table";
import type { Layout, LayoutColumn } from "./layout";
import { MendedFile, originalLine } from "./mended-file";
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

/** The dataset's latest import that has this file's columns, if possible one that keeps its rows. */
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
  const lines = table.sample.flatMap((row) => originalLine(row) ?? []);
  const stored = await db()
    .select({ id: batches.id, layout: batches.layout })
    .from(batches)
    .where(inArray(batches.id, ids));
  let alike: Origin | undefined;
  for (const id of ids) {
    const layout = stored.find((each) => each.id === id)?.layout as Layout;
    const mended = new MendedFile(table, layout);
    if (!mended.isWhole) continue;
    const keepsRows = await hasRejected(db(), id, lines);
    const origin = { id, layout, mapping: mappingOf(mended, view), keepsRows };
    if (keepsRows) return origin;
    alike ??= origin;
  }
  return alike;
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
