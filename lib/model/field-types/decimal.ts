import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import { isPlainInteger, readNumber } from "../notation/parse-number";
import { fails, type Parsed, type Spelling } from "../notation/spelling";
import type { FieldTypeDefinition } from "./definition";

const PLAIN_DECIMAL = /^(?:0|-?[1-9]\d{0,30})\.\d{1,30}$/;

/** Reads a number in any notation. `expectsWhole` makes `1.000` ambiguous. */
export function parseNumber(
  text: string,
  { decimal, strict }: Spelling,
  expectsWhole: boolean,
): Parsed {
  const number = readNumber(text);
  if (!number) return fails("value_not_number");

  let value = number["."] ?? number[","];
  if (strict && decimal) {
    value = number[decimal];
  } else if (number["."] && number[","] && number["."] !== number[","]) {
    // A lone point is how values are stored and shown, but a whole `1.000` may be a thousand.
    if (text.includes(",") ? !decimal : expectsWhole) return fails("value_number_ambiguous");
    if (decimal && text.includes(",")) value = number[decimal];
  }
  if (value === undefined) return fails("value_other_decimal_mark", { mark: decimal ?? "" });
  return { value };
}

/** An exact number, stored with every digit that was written: `1184.150`. */
export const decimal: FieldTypeDefinition = {
  parse(text, spelling) {
    const needsComma = spelling.strict && spelling.decimal === ",";
    if (isPlainInteger(text) || (!needsComma && PLAIN_DECIMAL.test(text))) return { value: text };
    return parseNumber(text, spelling, false);
  },
  usesDecimalMark: true,
  usesDateOrder: false,
  emptiesPlaceholders: true,
  toNumber: null,

  display: (value) => value,
  toInput: (value, locale) =>
    value.replace(/^(-?\d+)\.(\d+)$/, `$1${CONVENTIONS[locale].decimal}$2`),
  formats: ["default", "number", "currency", "percentage", "bytes", "text", "flag"],

  isFreeText: false,
  isMultiline: false,
  holdsNames: false,
  canBeLarge: false,
  isQuantity: true,
  hasFraction: true,
  isChronological: false,
  hasTime: false,
  opposite: null,

  operators: ["gt", "gte", "lt", "lte", "eq", "ne", "set"],
  conditionTypes: () => ["decimal"],
  hasSearchWords: true,
  // `1.5` and `1.50` are equal, but their words are not.
  isFoundByWords: false,

  json: "number",
  tableSchema: { type: "number" },
  ckanType: "numeric",
  railsXml: { type: "decimal", suffix: "" },

  canSort: true,
  canGroup: true,
  canSum: true,
  canBeKey: true,
  hasRange: true,
  suggestsFacet: false,
};
