// Which values are equal across two field types, for following a reference between fields.

import { fieldType } from "../field-types";
import { comparableText } from "../text/comparable";
import { parseValue } from "./parse";
import type { FieldType } from "./types";

/** A code in a text field can be padded with zeros up to this many digits. */
export const LONGEST_PADDED = 14;
const PADDED = new RegExp(`^\\d{1,${LONGEST_PADDED}}$`);

/** `12.50` and `12.5` are one number. */
export function withoutTrailingZeros(number: string): string {
  // The lookbehind tries each run of zeros once, which keeps a long number from taking quadratic time.
  return number.includes(".") ? number.replace(/\.?(?<!0)0*$/, "") : number;
}

/** Whether a reference between fields of these types can match any values. */
export function canMatch(one: FieldType, other: FieldType): boolean {
  const types = [fieldType(one), fieldType(other)];
  if (!types.every((type) => type.canBeKey)) return false;
  return (
    one === other || types.some((type) => type.isFreeText) || types.every((type) => type.isQuantity)
  );
}

function paddings(digits: string): string[] {
  const zeros = PADDED.test(digits) ? LONGEST_PADDED - digits.length : 0;
  return Array.from({ length: zeros + 1 }, (_, count) => "0".repeat(count) + digits);
}

/**
 * The values of type `to` that match this value of type `from`. They look the same, except that the
 * number 123 also matches the text `00123`. Matching is symmetric, so both ends of a reference agree.
 */
export function equivalents(value: string, from: FieldType, to: FieldType): string[] {
  const [source, target] = [fieldType(from), fieldType(to)];
  if (!canMatch(from, to)) return [];
  const text = source.isQuantity ? withoutTrailingZeros(value) : comparableText(value);
  if (text === "") return [];
  if (target.isFreeText) return source.isQuantity ? paddings(text) : [text];
  const plain = target.isQuantity && PADDED.test(text) ? text.replace(/^0+\B/, "") : text;
  if (target.isQuantity && plain !== withoutTrailingZeros(plain)) return [];
  const parsed = parseValue(to, plain, { decimal: "." });
  return "value" in parsed && parsed.value === plain ? [plain] : [];
}
