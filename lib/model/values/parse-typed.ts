// Reads numbers and dates as people type them into forms. Files and URLs have other rules.
// A reading is one thing that a text can mean: `1,200` has the readings 1200 and 1.2.

import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { fieldType } from "../field-types";
import { momentOn, readDate } from "../notation/parse-date";
import { movePoint, readNumber } from "../notation/parse-number";
import { withoutTrailingZeros } from "./equivalents";
import type { Formatting } from "./format";
import { type Parsed, parseValue, type Spelling, spellingOf } from "./parse";

export type TypedField = Pick<Formatting, "type" | "format">;

/** With a percent sign or without, `62.5` is 62.5% in a field that shows percentages. */
function percentReadings(value: string, unit: string | undefined, field: TypedField): string[] {
  if (field.format !== "percentage") {
    // `readNumber` has divided by 100, but this field may hold its percentages as plain numbers.
    return unit === "%" ? [movePoint(value, 2), value] : [value];
  }
  if (unit) return [value];
  // Below 1, `0.45` may also be meant as the share 45%.
  return /^-?0\./.test(value) ? [movePoint(value, -2), value] : [movePoint(value, -2)];
}

function numberReadings(text: string, field: TypedField, locale: Locale): string[] {
  const number = readNumber(text);
  if (!number) return [];
  const own = CONVENTIONS[locale].decimal;
  const all = [number[own], number[own === "." ? "," : "."]].flatMap((value) =>
    value ? percentReadings(value, number.unit, field) : [],
  );
  const plain = all.map(withoutTrailingZeros);
  if (fieldType(field.type).hasFraction)
    return all.filter((value, at) => plain.indexOf(withoutTrailingZeros(value)) === at);
  // In English `1,500` is a whole number, and nobody means 1.5 by it in a whole-number field.
  const whole = plain.filter((value) => !value.includes("."));
  return [...new Set(whole[0] === plain[0] ? whole : plain)];
}

function dateReadings(text: string): string[] {
  const date = readDate(text);
  if (!date) return [];
  // Wherever dates are written with dots, the day comes first.
  const days = date.separator === "." ? [date.dmy ?? date.mdy] : [date.dmy, date.mdy, date.ymd];
  return [...new Set(days)].flatMap((day) => (day && date.time ? momentOn(day, date) : day) ?? []);
}

/**
 * All that a typed number or date can mean, in the stored spelling, with the reading of the page's
 * language first. Empty for an unreadable text, and for a field of another type.
 */
export function readingsOf(text: string, field: TypedField, locale: Locale): string[] {
  if (fieldType(field.type).usesDecimalMark) return numberReadings(text.trim(), field, locale);
  return fieldType(field.type).usesDateOrder ? dateReadings(text.trim()) : [];
}

/** The only reading, or the chosen one of several. A choice made for another text does not count. */
export function chosenReading(readings: string[], chosen?: string | null): string | undefined {
  return readings.length === 1 ? readings[0] : readings.find((each) => each === chosen);
}

/** The value to store. A text with several readings is refused until one of them is chosen. */
export function parseTyped(
  text: string,
  field: TypedField,
  locale: Locale,
  chosen?: string | null,
): Parsed {
  const readings = readingsOf(text, field, locale);
  if (readings.length === 0) return parseValue(field.type, text, spellingOf(locale));
  const reading = chosenReading(readings, chosen);
  if (reading === undefined) return { problem: { code: "value_several_readings" } };
  return parseValue(field.type, reading, { decimal: "." });
}

/** The spelling of a form in this language, with the readings that were chosen in it. */
export function typedIn(
  locale: Locale,
  chosen: NonNullable<Spelling["typed"]>["chosen"] = {},
): Spelling {
  return { ...spellingOf(locale), typed: { locale, chosen } };
}

/** Parses the value called `name`, by a form's rules if `spelling` is a form's, and else by the API's. */
export function parseGiven(
  name: string,
  text: string,
  field: TypedField,
  spelling?: Spelling,
): Parsed {
  const typed = spelling?.typed;
  if (!typed) return parseValue(field.type, text, spelling);
  return parseTyped(text, field, typed.locale, typed.chosen[name]);
}
