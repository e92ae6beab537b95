import { type Parsed, parseValue, type Spelling } from "./parse";
import { readDate } from "./parse-date";
import { type FieldType, isNumber, isTemporal, isText } from "./types";

/** Digits with a minus, group separators and a decimal mark, and no zero before the first digit. */
const BARE_NUMBER = /^[-−–]?(?!0\s*\d)[\d\s.,'’]+$/;

/**
 * A stored value as another type would store it. It is read as an import reads it, but nothing may
 * be lost or guessed: `007` is not the integer 7, and `5 €` is not 5.
 */
export function convertValue(
  value: string,
  from: FieldType,
  to: FieldType,
  { decimal, dateOrder }: Spelling = {},
): Parsed {
  if (from === "boolean" && isNumber(to)) return { value: value === "true" ? "1" : "0" };
  if (!isText(from)) return parseValue(to, value, { decimal: ".", strict: true });
  const parsed = parseValue(to, value, { decimal, dateOrder, strict: true });
  if ("problem" in parsed) return parsed;
  if (isNumber(to) && !BARE_NUMBER.test(value)) return { problem: { code: "retype_loses_marks" } };
  if (isTemporal(to) && readDate(value)?.shortYear) {
    return { problem: { code: "retype_short_year" } };
  }
  return parsed;
}
