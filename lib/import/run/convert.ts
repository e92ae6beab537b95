import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import { type DecimalMark, type Parsed, parserOf } from "@/lib/model/values/parse";
import type { Value } from "@/lib/model/values/types";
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

function cellParser({ index, type, spelling }: PlannedColumn): (row: Row) => Parsed {
  const parse = parserOf(type);
  const { emptiesPlaceholders } = fieldType(type);
  return (row) => {
    const problem = row.problems?.get(index);
    if (problem) return { problem };
    const cell = row.cells[index] ?? "";
    const parsed = parse(cell, row.units?.[index] === undefined ? spelling : STORED_NUMBER);
    const missing = emptiesPlaceholders && "problem" in parsed && isPlaceholder(cell.trim());
    return missing ? { value: null } : parsed;
  };
}

/** A workbook's number as text with this decimal mark. A percentage is already a fraction. */
export function spelledNumber(digits: string, unit: string, mark: DecimalMark): string {
  return `${digits.replace(".", mark)} ${unit === "%" ? "" : unit}`.trimEnd();
}

export function rejectedRow(row: Row, { columns }: ImportPlan, badValues: BadValue[]): RejectedRow {
  const cells = Array.from(row.cells, (cell = "") => cell.trim());
  for (const { index, type, spelling } of columns) {
    const unit = row.units?.[index];
    if (unit === undefined || !fieldType(type).usesDecimalMark) continue;
    cells[index] = spelledNumber(cells[index] ?? "", unit, spelling.decimal ?? ".");
  }
  return { line: row.line, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), badValues };
}

/** Turns records into stored values, and keeps count of those that do not fit. */
export class Converter {
  rejected = 0;
  /** The first hundred bad values. */
  readonly badValues: BadValue[] = [];
  private readonly columns: (PlannedColumn & { place: number; parse(row: Row): Parsed })[];
  private readonly empty: Value[];

  /** A converted row has one value for each of `fields`, which are identifiers. */
  constructor(
    private readonly table: Table,
    private readonly plan: ImportPlan,
    fields: string[] = plan.columns.map(({ field }) => field),
  ) {
    this.columns = plan.columns.map((column) => ({
      ...column,
      place: fields.indexOf(column.field),
      parse: cellParser(column),
    }));
    this.empty = fields.map(() => null);
  }

  /** Converts one record. Each bad value becomes null, and is listed in `badValues`. */
  convertRow(row: Row): { values: Value[]; badValues: BadValue[] } {
    const { table, columns } = this;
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
    for (const { index, field, required, place, parse } of columns) {
      const parsed = parse(row);
      if ("problem" in parsed) reject(index, parsed.problem, field);
      else if (parsed.value !== null) values[place] = parsed.value;
      else if (required) reject(index, { code: "value_required" }, field);
    }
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
