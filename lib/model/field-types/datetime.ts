import { momentOn, readDate } from "../notation/parse-date";
import { fails } from "../notation/spelling";
import { date, parseDay } from "./date";
import type { FieldTypeDefinition } from "./definition";

/** A day and a time without a zone, stored as `2009-10-15T14:30:00`, maybe with a fraction. */
export const datetime: FieldTypeDefinition = {
  ...date,
  parse(text, spelling) {
    const written = readDate(text);
    if (!written) return fails("value_not_datetime");
    const day = parseDay(written, spelling);
    if ("problem" in day || day.value === null) return day;
    const value = momentOn(day.value, written);
    return value ? { value } : fails("value_no_such_day");
  },
  display: (value) => value.replace("T", " "),
  hasTime: true,
  // A condition without a time is about the whole day.
  conditionTypes: (text) => [text.includes(":") ? "datetime" : "date"],
  // Readers of version 1 want a zone in the default format, and these values have none.
  tableSchema: { type: "datetime", format: "any" },
  ckanType: "timestamp",
  // Rails writes every time with a zone, and its clients read one without as their own.
  railsXml: { type: "datetime", suffix: "Z" },
};
