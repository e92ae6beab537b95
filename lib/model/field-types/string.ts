import { FORMATS } from "@/db/terms";
import { LIMITS } from "@/lib/base/limits";
import { fails, type Parsed } from "../notation/spelling";
import type { FieldTypeDefinition } from "./definition";

/** One quick test that nearly every text passes, which spares it the two exact ones. */
const MAY_BE_REFUSED = /[\0\n\r\ud800-\udfff]/;

export function parseText(text: string, oneLine: boolean): Parsed {
  // No UTF-16 unit takes more than three bytes.
  const mayBeLarge = text.length * 3 > LIMITS.valueBytes;
  if (mayBeLarge && new TextEncoder().encode(text).length > LIMITS.valueBytes) {
    return fails("value_too_large", { mebibytes: LIMITS.valueBytes / 2 ** 20 });
  }
  if (MAY_BE_REFUSED.test(text)) {
    if (/[\0\p{Cs}]/u.test(text)) return fails("value_bad_character");
    if (oneLine && /[\n\r]/.test(text)) return fails("value_not_one_line");
  }
  return { value: text };
}

/** One line of text. */
export const string: FieldTypeDefinition = {
  parse: (text) => parseText(text, true),
  usesDecimalMark: false,
  usesDateOrder: false,
  emptiesPlaceholders: false,
  toNumber: null,

  display: (value) => value,
  // A browser knows one kind of line break.
  toInput: (value) => value.replace(/\r\n?/g, "\n"),
  // Text can hold anything. A value that does not suit the format is shown as stored.
  formats: FORMATS,

  isFreeText: true,
  isMultiline: false,
  holdsNames: true,
  canBeLarge: true,
  isQuantity: false,
  hasFraction: false,
  isChronological: false,
  hasTime: false,
  opposite: null,

  operators: ["contains", "not_contains", "begins", "ends", "matches", "eq", "ne", "set"],
  conditionTypes: () => ["string"],
  hasSearchWords: true,
  isFoundByWords: true,

  json: "string",
  tableSchema: { type: "string" },
  ckanType: "text",
  railsXml: { type: null, suffix: "" },

  canSort: true,
  canGroup: true,
  canSum: false,
  canBeKey: true,
  hasRange: false,
  suggestsFacet: true,
};
