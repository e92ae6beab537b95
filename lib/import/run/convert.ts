import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { type DecimalMark, type Parsed, parseValue } from "@/lib/model/values/parse";
import { isNumber, isText, type Value } from "@/lib/model/values/types";
import type { ImportPlan, PlannedColumn } from "../mapping/plan";
import { isPlaceholder } from "../read/cells";
import { quotable, type Row } from "../read/grid";
import { surplusIn, type Table } from "../read/table";

export interface BadValue {
  line: number;
  /** From 1. */
  column: number;
  /** None for a surplus cell. */
  field?: string;
  /** Shortened, if it is long. */
  value: string;
  problem: Problem;
}

/** Its cells are plain text. A workbook's numbers are written with their column's decimal mark. */
export interface RejectedRow extends Pick<Row, "line" | "cells"> {
  badValues: BadValue[];
}

const STORED_NUMBER = { decimal: ".", strict: true } as const;
/** An import lists at most this many bad values. */
export const MOST_LISTED = 100;

function parseCell(row: Row, { index, type, spelling }: PlannedColumn): Parsed {
  const problem = row.problems?.get(index);
  if (problem) return { problem };
  const cell = row.cells[index] ?? "";
  if (isText(type)) return parseValue(type, cell);
  const parsed = parseValue(
    type,
    cell,
    row.units?.[index] === undefined ? spelling : STORED_NUMBER,
  );
  // A placeholder such as `n/a` means empty, except in a yes/no column, where `x` or a dash may be
  // an answer.
  const missing = "problem" in parsed && type !== "boolean" && isPlaceholder(cell.trim());
  return missing ? { value: null } : parsed;
}

/** A workbook's number as text with this decimal mark. A percentage is already a fraction. */
export function spelledNumber(digits: string, unit: string, mark: DecimalMark): string {
  return `${digits.replace(".", mark)} ${unit === "%" ? "" : unit}`.trimEnd();
}

export function rejectedRow(row: Row, { columns }: ImportPlan, badValues: BadValue[]): RejectedRow {
  const cells = Array.from(row.cells, (cell = "") => cell.trim());
  for (const { index, type, spelling } of columns) {
    const unit = row.units?.[index];
    if (unit === undefined || !isNumber(type)) continue;
    cells[index] = spelledNumber(cells[index] ?? "", unit, spelling.decimal ?? ".");
  }
  return { line: row.line, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), badValues };
}

/** Turns records into stored values, and keeps count of those that do not fit. */
export class Converter {
  rejected = 0;
  /** The first hundred bad values. */
  readonly badValues: BadValue[] = [];
  private readonly places: number[];
  private readonly empty: Value[];

  /** A converted row has one value for each of `fields`, which are identifiers. */
  constructor(
    private readonly table: Table,
    private readonly plan: ImportPlan,
    fields: string[] = plan.columns.map(({ field }) => field),
  ) {
    this.places = plan.columns.map(({ field }) => fields.indexOf(field));
    this.empty = fields.map(() => null);
  }

  /** Converts one record. Each bad value becomes null, and is listed in `badValues`. */
  convertRow(row: Row): { values: Value[]; badValues: BadValue[] } {
    const { table, plan, places } = this;
    const values = this.empty.slice();
    const badValues: BadValue[] = [];
    const reject = (index: number, problem: Problem, field?: string) => {
      const value = quotable(row.cells[index] ?? "");
      badValues.push({ line: row.line, column: index + 1, field, value, problem });
    };
    const surplus = surplusIn(row, table);
    if (surplus >= 0) {
      reject(surplus, { code: "cell_surplus", params: { count: table.width } });
      return { values, badValues };
    }
    plan.columns.forEach((column, at) => {
      const { index, field, required } = column;
      const parsed = parseCell(row, column);
      if ("problem" in parsed) reject(index, parsed.problem, field);
      else if (parsed.value !== null) values[places[at] ?? 0] = parsed.value;
      else if (required) reject(index, { code: "value_required" }, field);
    });
    return { values, badValues };
  }

  convert(records: Row[]): { rows: Value[][]; rejected: RejectedRow[] } {
    const rows: Value[][] = [];
    const rejected: RejectedRow[] = [];
    for (const record of records) {
      const { values, badValues } = this.convertRow(record);
      if (badValues.length === 0) rows.push(values);
      else {
        rejected.push(rejectedRow(record, this.plan, badValues));
        this.badValues.push(...badValues.slice(0, MOST_LISTED - this.badValues.length));
      }
    }
    this.rejected += rejected.length;
    return { rows, rejected };
  }
}

/** The refusal of a file whose values do not all fit. */
export class InvalidRows extends Refusal {
  readonly badValues: BadValue[];

  constructor({ rejected, badValues }: Converter) {
    const { line = 0, column = 0 } = badValues[0] ?? {};
    super("invalid", "rows_invalid", { count: rejected, line, column });
    this.badValues = badValues;
  }
}
