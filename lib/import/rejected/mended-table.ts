// Mended rows as a table in the shape of the imported file, so that the importer itself stores them.

import { Refusal } from "@/lib/base/errors/refusal";
import { type Field, isDerived } from "@/lib/model/dataset";
import { otherUnitProblem } from "@/lib/model/values/units";
import type { Mapping } from "../mapping/mapping";
import { quotable, type Row } from "../read/grid";
import { shapeOf } from "../read/layout/shape";
import { type Warning, warning } from "../read/settings";
import type { Table } from "../read/table";
import type { RejectedRow } from "../run/convert";
import type { Layout, LayoutColumn } from "./layout";

/**
 * A mended row, with the line and cell positions of the imported file, and the rejected row that it
 * replaces.
 */
export interface MendedRow {
  row: Row;
  original: RejectedRow;
}

export interface MendedRows {
  /** Each call reads from the start. Rows that are no longer rejected are left out. */
  read(): AsyncIterable<MendedRow[]>;
  /** How many rows were sent, once they have been read. */
  sent(): number;
  warnings: Warning[];
}

export function fieldFor(
  fields: readonly Field[],
  { fieldId }: Pick<LayoutColumn, "fieldId">,
): Field | undefined {
  return fields.find((field) => field.id === fieldId && !isDerived(field));
}

/** The import's mapping and key in today's identifiers. `fields` are those that the actor sees. */
export function choicesFrom(
  layout: Layout,
  fields: readonly Field[],
): { mapping: Mapping; key: string[]; warnings: Warning[] } {
  const mapping: Mapping = {};
  const lost: string[] = [];
  for (const column of layout.columns) {
    const field = fieldFor(fields, column);
    mapping[column.index] = field ? { field: field.identifier } : { skip: true };
    if (!field && column.fieldId !== null) lost.push(quotable(column.name));
  }
  const key = layout.key.flatMap((fieldId) => fieldFor(fields, { fieldId })?.identifier ?? []);
  if (key.length < layout.key.length) throw new Refusal("conflict", "mend_key_gone");
  const skipped = warning("columns_skipped", { columns: lost.join(", "), count: lost.length });
  return { mapping, key, warnings: lost.length > 0 ? [skipped] : [] };
}

/**
 * Rejects a corrected number whose unit differs from its field's, as a record's form does.
 * Untouched cells pass, because the import already warned of their units.
 */
function checkUnits({ row, original }: MendedRow, columns: [number, Field][]): Row {
  const problems = new Map(row.problems);
  for (const [index, field] of columns) {
    const text = row.cells[index] ?? "";
    const wasBad = original.badValues.some(({ column }) => column === index + 1);
    const problem = (wasBad || text !== original.cells[index]) && otherUnitProblem(field, text);
    if (problem) problems.set(index, problem);
  }
  return { ...row, problems };
}

export function mendedTable(layout: Layout, fields: readonly Field[], mended: MendedRows): Table {
  const names = Array.from({ length: layout.width }, () => "");
  for (const { index, name } of layout.columns) names[index] = name;
  const mapped = layout.columns.flatMap((column): [number, Field][] => {
    const field = fieldFor(fields, column);
    return field ? [[column.index, field]] : [];
  });
  async function* rows(): AsyncGenerator<Row[]> {
    for await (const chunk of mended.read()) yield chunk.map((each) => checkUnits(each, mapped));
  }
  return {
    grid: { format: "csv", settings: {}, sheets: [], warnings: mended.warnings, rows },
    settings: { keepRows: true },
    header: { lines: 0, titles: [{ line: 0, cells: names }], warnings: [] },
    spellings: new Map(
      layout.columns.map(({ index, decimal, dateOrder }) => [index, { decimal, dateOrder }]),
    ),
    ...{ shape: shapeOf([]), width: layout.width, sample: [], complete: false },
    ...{ ours: false, download: false },
  };
}
