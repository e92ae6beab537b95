import type { Problem } from "@/lib/base/errors/refusal";
import type { ReadSettings, Warning } from "./settings";

export { quotable } from "@/lib/model/values/column/quotable";

export interface Row {
  /** Where it starts in the file, from 1. In a workbook, the row's number. */
  line: number;
  cells: string[];
  /** Set where a workbook stores a number: its currency, `%` or "". No decimal mark applies. */
  units?: (string | undefined)[];
  /** How many line breaks its quoted cells hold, in a text file. */
  breaks?: number;
  /** The places of formulas that a workbook holds no result for. Their cells are empty. */
  uncalculated?: number[];
  /** About its cells. They are told only if the row is below the header. */
  warnings?: Warning[];
  /** By their places, cells that must be rejected although they can be read. */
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
  /** Reads from the start each time. */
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
