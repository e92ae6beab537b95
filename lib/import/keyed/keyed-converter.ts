import type { Problem } from "@/lib/base/errors/refusal";
import type { Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";
import type { ImportPlan, PlannedColumn } from "../mapping/plan";
import { quotable, type Row } from "../read/grid";
import type { Table } from "../read/table";
import { type BadValue, Converter } from "../run/convert";

/**
 * A converter that also rejects rows with an empty key value, and those on the `repeated` lines.
 */
export class KeyedConverter extends Converter {
  /** Maps a line to another line that has the same key. */
  repeated: ReadonlyMap<number, number> = new Map();
  private readonly keyColumns: (PlannedColumn & { place: number })[];

  constructor(table: Table, plan: ImportPlan, key: readonly Field[], fields: string[]) {
    super(table, plan, fields);
    this.keyColumns = plan.columns
      .filter(({ field }) => key.some(({ identifier }) => identifier === field))
      .map((column) => ({ ...column, place: fields.indexOf(column.field) }));
  }

  override convertRow(row: Row): { values: Value[]; badValues: BadValue[] } {
    const converted = super.convertRow(row);
    const { values, badValues } = converted;
    const reject = ({ index, field }: PlannedColumn, problem: Problem) => {
      const value = quotable(row.cells[index] ?? "");
      badValues.push({ line: row.line, column: index + 1, field, value, problem });
    };
    for (const column of this.keyColumns) {
      if (values[column.place] !== null) continue;
      const told = badValues.some(({ field }) => !field || field === column.field);
      if (!told) reject(column, { code: "key_empty" });
    }
    const line = this.repeated.get(row.line);
    const [first] = this.keyColumns;
    if (line && first) reject(first, { code: "key_repeated", params: { line } });
    return converted;
  }

  /**
   * The readable values of a rejected row, so that its record is not counted as missing. Surplus
   * cells are cut off, since they usually come after the key.
   */
  salvage(row: Row, width: number): Value[] {
    return this.convertRow({ ...row, cells: row.cells.slice(0, width) }).values;
  }
}
