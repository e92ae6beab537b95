import type { Problem } from "@/lib/base/errors/refusal";
import type { ReadSettings, Warning } from "./settings";

export { quotable } from "@/lib/model/values/column/quotable";

export interface Row {
  /** The line on which the row starts, from 1. In a workbook, the row's number. */
  line: number;
  cells: string[];
  /**
   * For each cell that a workbook stores as a number: its currency, `%` or "". Such a cell always
   * has a decimal point, whatever the column's decimal mark.
   */
  units?: (string | undefined)[];
  /** How many line breaks its quoted cells hold, in a text file. */
  breaks?: number;
  /** The indexes of formula cells for which the workbook holds no result. Those cells are empty. */
  uncalculated?: number[];
  /** Warnings about the row's cells. They are reported only if the row is below the header. */
  warnings?: Warning[];
  /** By cell index, problems that reject a cell even though its text could be parsed. */
  problems?: Map<number, Problem>;
}

export interface Pass {
  /** The first line that can hold a record. */
  bodyLine: number;
  warn(warning: Warning): void;
  /** The share of the file that is read, from 0 to 1. */
  progress(share: number): void;
}

/** A file as rows of cells, before anything is known about their meaning. */
export interface Grid {
  format: "csv" | "xlsx";
  settings: Pick<ReadSettings, "encoding" | "delimiter" | "sheet">;
  sheets: string[];
  warnings: Warning[];
  /** Each call reads the file from its start. */
  rows(pass?: Pass): AsyncGenerator<Row[]>;
}

export function hasValue(cell: string | undefined): cell is string {
  return cell !== undefined && cell !== "" && cell.trim() !== "";
}

export function filledCount({ cells }: Row): number {
  let count = 0;
  for (const cell of cells) if (hasValue(cell)) count++;
  return count;
}
