import type { Problem } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import { type DecimalMark, parseValue } from "@/lib/model/values/parse";
import { same } from "../keyed/corrections";
import { tidyName } from "../read/cells";
import { quotable, type Row } from "../read/grid";
import { isMetadata } from "../read/own-files";
import { type Warning, warning } from "../read/settings";
import type { Table } from "../read/table";
import { type RejectedRow, spelledNumber } from "../run/convert";
import type { Layout, LayoutColumn } from "./layout";
import { isRewritten, readMended, type SavedCell, sameText } from "./spreadsheet";

/** The number in a row's first cell: its line in the file that it was rejected from. */
export function originalLine({ cells }: Row): number | undefined {
  const [, digits] = /^([1-9]\d{0,14})(?:[.,]0+)?$/.exec(cells[0]?.trim() ?? "") ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** Problems that another row may have caused, so the cell itself may be right. */
const ABOUT_OTHER_ROWS: Problem["code"][] = ["key_repeated", "key_in_import"];

/**
 * A file of rejected rows that an editor sent back, matched with the layout of the import that
 * wrote it.
 */
export class MendedFile {
  /** The import's columns, by their index in this file. */
  readonly columns = new Map<number, LayoutColumn>();
  /** The names in its header that the import's file did not have. */
  readonly unknown: string[] = [];
  /** It has every column that the import's file had. */
  readonly isWhole: boolean;
  private readonly savedWith: DecimalMark | undefined;

  constructor(
    private readonly table: Table,
    layout: Layout,
  ) {
    const free = new Set(layout.columns);
    const [header = { line: 0, cells: [] }] = table.header.titles;
    const names = Array.from(header.cells.slice(0, table.width), tidyName);
    for (const [place, name] of names.entries()) {
      if (isMetadata("rejected", name)) continue;
      const column =
        [...free].find((each) => tidyName(each.name) === name) ??
        // A spreadsheet rewrites a name such as `01/2020` too.
        [...free].find((each) => isRewritten(each.name, this.cellAt(header, place)));
      if (!column) this.unknown.push(quotable(name) || String(place + 1));
      else if (free.delete(column)) this.columns.set(place, column);
    }
    this.isWhole = [...free].every(({ name }) => !name);
    const { delimiter } = table.grid.settings;
    const marks: Record<string, DecimalMark> = { ";": ",", ",": "." };
    this.savedWith = delimiter === layout.delimiter ? undefined : marks[delimiter ?? ""];
  }

  private cellAt(row: Row, place: number): SavedCell {
    const typed = this.table.grid.format === "xlsx";
    return { text: row.cells[place]?.trim() ?? "", typed, unit: row.units?.[place] };
  }

  /**
   * The texts that the cell may originally have had, and whether it was rejected. In a row with
   * surplus cells that is any of its cells, because mending shifts them.
   */
  private originals({ cells, badValues }: RejectedRow, { index }: LayoutColumn) {
    const own = cells[index] ?? "";
    const all = badValues.some(({ field }) => !field) ? [own, ...cells] : [own];
    const bad = badValues.some(
      ({ column, field, problem }) =>
        field && column === index + 1 && !ABOUT_OTHER_ROWS.includes(problem.code),
    );
    return { all, bad };
  }

  private readCell(
    row: Row,
    place: number,
    column: LayoutColumn,
    original: RejectedRow,
  ): { text: string; problem?: Problem; warning?: Warning } {
    const cell = this.cellAt(row, place);
    if (row.uncalculated?.includes(place)) {
      return { text: "", problem: { code: "formula_uncalculated" } };
    }
    const { type, decimal, dateOrder } = column;
    const { all, bad } = this.originals(original, column);
    const text =
      cell.unit !== undefined && fieldType(type).usesDecimalMark
        ? spelledNumber(cell.text, cell.unit, decimal)
        : cell.text;
    const untouched = all.find((each) => sameText(each, text));
    if (untouched !== undefined) return { text: untouched };
    const before = bad ? undefined : all.find((each) => isRewritten(each, cell));
    if (before === undefined)
      return cell.typed ? { text } : readMended(text, column, this.savedWith);

    const [meant, saved] = [before, text].map((each) =>
      parseValue(type, each, { decimal, dateOrder, strict: true }),
    );
    const differs =
      meant &&
      saved &&
      "value" in meant &&
      "value" in saved &&
      !same(column, meant.value, saved.value);
    if (!differs || column.fieldId === null) return { text: before };
    const params = { line: original.line, value: quotable(text), original: quotable(before) };
    return { text: before, warning: warning("cells_restored", params) };
  }

  /**
   * Turns the row's cells into plain text, spelled as the import reads each column. Cells keep
   * their positions, and those outside `columns` stay as they are.
   */
  read(row: Row, original: RejectedRow, columns = this.columns): Row {
    const cells = Array.from(row.cells, (cell = "") => cell);
    const units = [...(row.units ?? [])];
    const problems = new Map<number, Problem>();
    const warnings = (row.warnings ?? []).filter(({ code }) => code !== "formula_unsaved");
    for (const [place, column] of columns) {
      const read = this.readCell(row, place, column, original);
      while (cells.length < place) cells.push("");
      cells[place] = read.text;
      units[place] = undefined;
      if (read.problem && column.fieldId !== null) problems.set(place, read.problem);
      if (read.warning) warnings.push(read.warning);
    }
    return { line: row.line, cells, units, problems, warnings };
  }
}
