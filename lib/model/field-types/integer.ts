import { fitsInteger, isPlainInteger } from "../notation/parse-number";
import { fails } from "../notation/spelling";
import { decimal, parseNumber } from "./decimal";
import type { FieldTypeDefinition } from "./definition";
import { string } from "./string";

/** A whole number of up to 64 bits. */
export const integer: FieldTypeDefinition = {
  ...decimal,
  parse(text, spelling) {
    if (isPlainInteger(text)) return { value: text };
    const parsed = parseNumber(text, spelling, true);
    if ("problem" in parsed || parsed.value === null) return parsed;
    const whole = parsed.value.replace(/\.0+$/, "");
    if (whole.includes(".")) return fails("value_not_integer");
    return fitsInteger(whole) ? { value: whole } : fails("value_integer_range");
  },
  toInput: string.toInput,
  hasFraction: false,
  // `bids.gt=2.5` makes sense, though no record has 2.5 bids.
  conditionTypes: () => ["integer", "decimal"],
  isFoundByWords: true,
  tableSchema: { type: "integer" },
  ckanType: "int8",
  railsXml: { type: "integer", suffix: "" },
  suggestsFacet: true,
};
