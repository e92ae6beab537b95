import { readDate } from "@/lib/values/parse-date";
import { readNumber } from "@/lib/values/parse-number";

/** What people, programs and failed formulas put where a number or a date is missing. */
const PLACEHOLDERS = [
  /\p{Sc}? *[-–—]{1,3} *(?:\p{Sc}|Sk|Kč|zł|Ft)?/u,
  /\.{1,3}|…|:|x|n[/.]?a\.?|nan|null|none|\\N/u,
  // A spreadsheet's errors, in any language.
  /#[\p{L}0/_ ]+[!?]|#(?:N\/[AD]|NV|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|HIÁNYZIK)|Err:5\d\d/u,
  // The empty dates of MySQL and dBase.
  /(?:0000-00-00|00\.00\.0000)(?: 00:00:00)?|\. +\./u,
];
const PLACEHOLDER = new RegExp(`^(?:${PLACEHOLDERS.map(({ source }) => source).join("|")})$`, "iu");

export function isPlaceholder(trimmed: string): boolean {
  return trimmed.length < 24 && PLACEHOLDER.test(trimmed);
}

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
