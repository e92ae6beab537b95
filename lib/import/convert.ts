import { type Problem, Refusal } from "@/lib/errors/refusal";
import { unescapeFormula } from "@/lib/values/formula";
import { type Parsed, parseValue } from "@/lib/values/parse";
import { isText, type Value } from "@/lib/values/types";
import type { ImportPlan, PlannedColumn } from "./plan";
import { isPlaceholder } from "./read/cells";
import { quotable, type Row } from "./read/grid";
import { surplusIn, type Table } from "./read/table";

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

export interface RejectedRow extends Row {
  badValues: BadValue[];
}

const STORED_NUMBER = { decimal: ".", strict: true } as const;
const MOST_LISTED = 100;

function parseCell(row: Row, { index, type, spelling }: PlannedColumn, escaped: boolean): Parsed {
  const cell = row.cells[index] ?? "";
  if (isText(type)) return parseValue(type, escaped ? unescapeFormula(cell) : cell);
  const parsed = parseValue(
    type,
    cell,
    row.units?.[index] === undefined ? spelling : STORED_NUMBER,
  );
  // In a column of flags, `x` or a dash may well mean yes or no.
  const missing = "problem" in parsed && type !== "boolean" && isPlaceholder(cell.trim());
  return missing ? { value: null } : parsed;
}

/** Turns records into stored values, and keeps count of those that do not fit. */
export class Converter {
  rejected = 0;
  /** The first hundred. */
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

  /** Of one record, with null in the place of each bad value. */
  convertRow(row: Row): { values: Value[]; badValues: BadValue[] } {
    const { table, plan, places } = this;
    const escaped = table.ours && table.grid.format === "csv";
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
      const parsed = parseCell(row, column, escaped);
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
        rejected.push({ ...record, badValues });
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
