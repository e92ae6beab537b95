import { writeFlag } from "../notation/format-flag";
import { fails } from "../notation/spelling";
import { fold } from "../text/words";
import type { FieldTypeDefinition } from "./definition";
import { string } from "./string";

const TRUE_WORDS = new Set("true t yes y 1 ano a pravda ja wahr tak prawda igen igaz".split(" "));
const FALSE_WORDS = new Set(
  "false f no n 0 nie ne nepravda nein falsch falsz nem hamis".split(" "),
);

/** Yes or no, stored as `true` or `false`. */
export const boolean: FieldTypeDefinition = {
  parse(text) {
    const word = fold(text);
    if (TRUE_WORDS.has(word)) return { value: "true" };
    return FALSE_WORDS.has(word) ? { value: "false" } : fails("value_not_boolean");
  },
  usesDecimalMark: false,
  usesDateOrder: false,
  // Here an `x` or a dash may well mean yes or no.
  emptiesPlaceholders: false,
  toNumber: (value) => (value === "true" ? "1" : "0"),

  display: (value, locale) => writeFlag(value, "", locale) ?? value,
  toInput: string.toInput,
  formats: ["default", "text", "flag"],

  isFreeText: false,
  isMultiline: false,
  holdsNames: false,
  canBeLarge: false,
  isQuantity: false,
  hasFraction: false,
  isChronological: false,
  hasTime: false,
  opposite: (value) => String(value === "false"),

  operators: ["eq", "set"],
  conditionTypes: () => ["boolean"],
  hasSearchWords: false,
  isFoundByWords: false,

  json: "boolean",
  tableSchema: { type: "boolean" },
  ckanType: "bool",
  railsXml: { type: "boolean", suffix: "" },

  canSort: true,
  canGroup: true,
  canSum: false,
  canBeKey: true,
  hasRange: false,
  suggestsFacet: true,
};
