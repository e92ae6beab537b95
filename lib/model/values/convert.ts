// Converts stored values when a field changes its type, and back when that change is undone.

import { fieldType } from "../field-types";
import { readDate } from "../notation/parse-date";
import { readNumber } from "../notation/parse-number";
import { withoutTrailingZeros } from "./equivalents";
import { type DecimalMark, type Parsed, parseValue, type Spelling } from "./parse";
import type { FieldType, Value } from "./types";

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
  if (value === "") return { value: null };
  const [source, target] = [fieldType(from), fieldType(to)];
  if (source.toNumber && target.isQuantity) return { value: source.toNumber(value) };
  if (!source.isFreeText) return parseValue(to, value, { decimal: ".", strict: true });
  if (target.usesDecimalMark && !decimal && BARE_NUMBER.test(value) && isAmbiguous(value)) {
    return { problem: { code: "value_number_ambiguous" } };
  }
  if (target.usesDateOrder && readDate(value.trim())?.shortYear) {
    return { problem: { code: "retype_short_year" } };
  }
  const parsed = parseValue(to, value, { decimal, dateOrder, strict: true });
  if ("problem" in parsed) return parsed;
  if (target.usesDecimalMark && !BARE_NUMBER.test(value))
    return { problem: { code: "retype_loses_marks" } };
  return parsed;
}

/** `1.200` is 1.2 with a decimal point, and 1200 with a decimal comma. */
function isAmbiguous(value: string): boolean {
  const number = readNumber(value.trim());
  return Boolean(number?.["."] && number[","] && number["."] !== number[","]);
}

/**
 * Converts a value that was entered after a change of type back to the earlier type. A number that
 * returns to a text column gets that column's decimal mark. A text must already be in the earlier
 * type's stored form, because a single value does not show which spelling was meant.
 */
export function convertBack(
  value: string,
  from: FieldType,
  to: FieldType,
  mark: DecimalMark | null,
): Parsed {
  if (fieldType(from).usesDecimalMark && fieldType(to).isFreeText)
    return { value: value.replace(".", mark ?? ".") };
  const parsed = convertValue(value, from, to, { decimal: "." });
  const spellingChanged = fieldType(from).isFreeText && "value" in parsed && parsed.value !== value;
  return spellingChanged ? { problem: { code: "undo_other_spelling" } } : parsed;
}

/** Whether `after` is just `before` converted to the other type, as the integer 3 is the decimal 3.0. */
export function isSameValue(
  before: Value,
  from: FieldType,
  after: Value,
  to: FieldType,
  spelling: Spelling,
): boolean {
  if (before === null || after === null) return before === after;
  const converted = convertValue(before, from, to, spelling);
  if (!("value" in converted) || converted.value === null) return false;
  const plain = (value: string) => (fieldType(to).isQuantity ? withoutTrailingZeros(value) : value);
  return plain(converted.value) === plain(after);
}
