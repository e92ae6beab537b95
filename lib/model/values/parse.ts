import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { fieldType } from "../field-types";
import type { Parsed, Spelling } from "../notation/spelling";
import type { FieldType } from "./types";

export { DATE_ORDERS, type DateOrder } from "../notation/parse-date";
export { DECIMAL_MARKS, type DecimalMark } from "../notation/parse-number";
export type { Parsed, Spelling } from "../notation/spelling";

/** How a language writes numbers and dates. A stored `24.820` keeps its meaning in every language. */
export function spellingOf(locale: Locale): Spelling {
  return { decimal: CONVENTIONS[locale].decimal, dateOrder: "dmy" };
}

/** `parseValue` for the many cells of one column. */
export function parserOf(type: FieldType): (text: string, spelling: Spelling) => Parsed {
  const { parse } = fieldType(type);
  return (text, spelling) => {
    const trimmed = text.trim();
    return trimmed === "" ? { value: null } : parse(trimmed, spelling);
  };
}

/** The value to store for a text. Space around it does not count, and an empty text is null. */
export function parseValue(type: FieldType, text: string, spelling: Spelling = {}): Parsed {
  return parserOf(type)(text, spelling);
}
