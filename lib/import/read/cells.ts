import { readDate } from "@/lib/model/notation/parse-date";
import { readNumber } from "@/lib/model/notation/parse-number";
import { isPlaceholder } from "@/lib/model/values/column/placeholders";

export { isPlaceholder };

export type CellKind = "empty" | "number" | "amount" | "date" | "word";

export function kindOfCell(cell = ""): CellKind {
  const text = cell.trim();
  if (text === "" || isPlaceholder(text)) return "empty";
  if (!/\d/.test(text)) return "word";
  const number = readNumber(text);
  if (number) return number.unit ? "amount" : "number";
  return readDate(text) ? "date" : "word";
}

export function isYear(cell = ""): boolean {
  return /^\s*(19|20)\d\d\s*$/.test(cell);
}

/** A column's name on one line. */
export function tidyName(cell = ""): string {
  return cell.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
