import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import {
  type DateOrder,
  isCalendarDay,
  MIDNIGHT,
  momentOn,
  readDate,
} from "../notation/parse-date";
import { type DecimalMark, fitsInteger, readNumber } from "../notation/parse-number";
import { fold } from "../text/words";
import type { FieldType, Value } from "./types";

export { DATE_ORDERS, type DateOrder } from "../notation/parse-date";
export { DECIMAL_MARKS, type DecimalMark } from "../notation/parse-number";

/** Settles what `1,200` and `01/02/2020` mean. Without it they are refused as ambiguous. */
export interface Spelling {
  decimal?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
  /** Refuse every other spelling too, as in a file, where a column has just one. */
  strict?: boolean;
  /** For a form, whose values `parseGiven` reads: the readings chosen there, by the value's name. */
  typed?: { locale: Locale; chosen: Record<string, string | null | undefined> };
}

export type Parsed = { value: Value } | { problem: Problem };

/** The habits of a language. A stored value such as `24.820` keeps its meaning in every language. */
export function spellingOf(locale: Locale): Spelling {
  return { decimal: CONVENTIONS[locale].decimal, dateOrder: "dmy" };
}

const fails = (code: ErrorCode, params?: Problem["params"]): Parsed => ({
  problem: params ? { code, params } : { code },
});

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,17})$/;
const PLAIN_DECIMAL = /^(?:0|-?[1-9]\d{0,30})\.\d{1,30}$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** A whole number that is stored just as it is written. */
export function isPlainInteger(text: string): boolean {
  return PLAIN_INTEGER.test(text);
}

export function isIsoDate(text: string): boolean {
  return ISO_DATE.test(text) && isCalendarDay(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));
}

function parseNumber(text: string, whole: boolean, { decimal, strict }: Spelling): Parsed {
  if (isPlainInteger(text)) return { value: text };
  if (!whole && !(strict && decimal === ",") && PLAIN_DECIMAL.test(text)) return { value: text };
  const number = readNumber(text);
  if (!number) return fails("value_not_number");

  let value = number["."] ?? number[","];
  if (strict && decimal) {
    value = number[decimal];
  } else if (number["."] && number[","] && number["."] !== number[","]) {
    // A lone point is how values are stored and shown, but a whole `1.000` may be a thousand.
    if (text.includes(",") ? !decimal : whole) return fails("value_number_ambiguous");
    if (decimal && text.includes(",")) value = number[decimal];
  }
  if (value === undefined) return fails("value_other_decimal_mark", { mark: decimal ?? "" });
  if (!whole) return { value };
  const integer = value.replace(/\.0+$/, "");
  if (integer.includes(".")) return fails("value_not_integer");
  return fitsInteger(integer) ? { value: integer } : fails("value_integer_range");
}

function parseDate(text: string, withTime: boolean, { dateOrder, strict }: Spelling): Parsed {
  if (!withTime && isIsoDate(text)) return { value: text };
  const date = readDate(text);
  if (!date) return fails(withTime ? "value_not_datetime" : "value_not_date");

  let day = date[dateOrder ?? "dmy"];
  if (!dateOrder && date.separator !== "." && day && date.mdy && day !== date.mdy) {
    return fails("value_date_ambiguous");
  }
  if (!day && (date.dmy || date.mdy)) {
    if (strict && dateOrder) return fails("value_other_date_order", { order: dateOrder });
    day = date.dmy ?? date.mdy;
  }
  if (!day) return fails("value_no_such_day");
  if (!withTime) {
    return (date.time ?? MIDNIGHT) === MIDNIGHT ? { value: day } : fails("value_has_time");
  }
  const value = momentOn(day, date);
  return value ? { value } : fails("value_no_such_day");
}

const TRUE_WORDS = new Set("true t yes y 1 ano a pravda ja wahr tak prawda igen igaz".split(" "));
const FALSE_WORDS = new Set(
  "false f no n 0 nie ne nepravda nein falsch falsz nem hamis".split(" "),
);

function parseBoolean(text: string): Parsed {
  const word = fold(text);
  if (TRUE_WORDS.has(word)) return { value: "true" };
  return FALSE_WORDS.has(word) ? { value: "false" } : fails("value_not_boolean");
}

const WORTH_A_LOOK = /[\0\n\r\ud800-\udfff]/;

function parseText(text: string, oneLine: boolean): Parsed {
  // No UTF-16 unit takes more than three bytes.
  const mayBeLarge = text.length * 3 > LIMITS.valueBytes;
  if (mayBeLarge && new TextEncoder().encode(text).length > LIMITS.valueBytes) {
    return fails("value_too_large", { mebibytes: LIMITS.valueBytes / 2 ** 20 });
  }
  if (WORTH_A_LOOK.test(text)) {
    if (/[\0\p{Cs}]/u.test(text)) return fails("value_bad_character");
    if (oneLine && /[\n\r]/.test(text)) return fails("value_not_one_line");
  }
  return { value: text };
}

/** The value to store for a text. Space around it does not count, and nothing at all is null. */
export function parseValue(type: FieldType, text: string, spelling: Spelling = {}): Parsed {
  const trimmed = text.trim();
  if (trimmed === "") return { value: null };
  switch (type) {
    case "string":
    case "text":
      return parseText(trimmed, type === "string");
    case "integer":
    case "decimal":
      return parseNumber(trimmed, type === "integer", spelling);
    case "date":
    case "datetime":
      return parseDate(trimmed, type === "datetime", spelling);
    case "boolean":
      return parseBoolean(trimmed);
  }
}
