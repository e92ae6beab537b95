import { writeDate } from "../notation/format-date";
import { isIsoDate, MIDNIGHT, readDate, type WrittenDate } from "../notation/parse-date";
import { fails, type Parsed, type Spelling } from "../notation/spelling";
import type { FieldTypeDefinition } from "./definition";

/** The calendar day that a written date means in this spelling. */
export function parseDay(written: WrittenDate, { dateOrder, strict }: Spelling): Parsed {
  let day = written[dateOrder ?? "dmy"];
  if (!dateOrder && written.separator !== "." && day && written.mdy && day !== written.mdy) {
    return fails("value_date_ambiguous");
  }
  if (!day && (written.dmy || written.mdy)) {
    if (strict && dateOrder) return fails("value_other_date_order", { order: dateOrder });
    day = written.dmy ?? written.mdy;
  }
  return day ? { value: day } : fails("value_no_such_day");
}

/** A calendar day, stored as `2009-10-15`. */
export const date: FieldTypeDefinition = {
  parse(text, spelling) {
    if (isIsoDate(text)) return { value: text };
    const written = readDate(text);
    if (!written) return fails("value_not_date");
    const day = parseDay(written, spelling);
    const hasTime = (written.time ?? MIDNIGHT) !== MIDNIGHT;
    return "value" in day && hasTime ? fails("value_has_time") : day;
  },
  usesDecimalMark: false,
  usesDateOrder: true,
  emptiesPlaceholders: true,
  toNumber: null,

  display: (value) => value,
  toInput: (value, locale) => writeDate(value, locale) ?? value,
  formats: ["default", "date", "text"],

  isFreeText: false,
  isMultiline: false,
  holdsNames: false,
  canBeLarge: false,
  isQuantity: false,
  hasFraction: false,
  isChronological: true,
  hasTime: false,
  opposite: null,

  operators: [
    "gt",
    "gte",
    "lt",
    "lte",
    "eq",
    "ne",
    "last_days",
    "last_weeks",
    "last_months",
    "set",
  ],
  conditionTypes: () => ["date"],
  hasSearchWords: true,
  // Many dates share each year, month and day.
  isFoundByWords: false,

  json: "string",
  tableSchema: { type: "date" },
  ckanType: "date",
  railsXml: { type: "date", suffix: "" },

  canSort: true,
  canGroup: true,
  canSum: false,
  canBeKey: true,
  hasRange: true,
  suggestsFacet: false,
};
