// The echo of a typed number or date tells the user how it was understood, in an unambiguous spelling.

import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { fieldType } from "../field-types";
import { movePoint } from "../notation/parse-number";
import { withoutTrailingZeros } from "./equivalents";
import { type Formatting, formatValue } from "./format";

/** One separator before three digits, as in `1,000` or `1.234`, can mean thousands or decimals. */
const AMBIGUOUS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** A longer number gets no thousands separators, since adding them takes quadratic time. */
const MOST_GROUPED_DIGITS = 1000;

function writeDigits(value: string, locale: Locale, grouped: boolean, leastPlaces = 0): string {
  const { decimal, thousands } = CONVENTIONS[locale];
  const [whole = "", places = ""] = withoutTrailingZeros(value).split(".");
  const fraction = places.padEnd(leastPlaces, "0");
  const text =
    (grouped && whole.length <= MOST_GROUPED_DIGITS
      ? whole.replace(/\B(?=(\d{3})+$)/g, thousands)
      : whole) + (fraction && decimal + fraction);
  if (!AMBIGUOUS.test(text)) return text;
  return fraction ? `${text}0` : text.replace(thousands, "\u00a0");
}

function echoNumber(value: string, field: Formatting, locale: Locale): string {
  switch (field.format) {
    case "percentage":
      return writeDigits(movePoint(value, 2), locale, true) + CONVENTIONS[locale].percent;
    case "currency":
      return `${writeDigits(value, locale, true, 2)}\u00a0${field.formatArgument.trim()}`.trimEnd();
    case "bytes":
      return `${writeDigits(value, locale, true)}\u00a0B`;
    case "number":
      return writeDigits(value, locale, true, fieldType(field.type).hasFraction ? 2 : 0);
    case "flag":
      return formatValue(value, field, locale);
    default:
      return writeDigits(value, locale, false);
  }
}

function echoDate(value: string, locale: Locale): string {
  const [date = "", time] = value.split("T");
  const [year = "", month, day] = date.split("-");
  const named = CONVENTIONS[locale].namedDate(Number(day), Number(month), year);
  return time ? `${named} ${time.replace(/:00$/, "")}` : named;
}

/** A stored value in the field's own display, but never rounded, and with the month's name. */
export function echoValue(value: string, field: Formatting, locale: Locale): string {
  if (fieldType(field.type).usesDecimalMark) return echoNumber(value, field, locale);
  return fieldType(field.type).usesDateOrder
    ? echoDate(value, locale)
    : formatValue(value, field, locale);
}

/** The echo of a number or date as a form's control holds it: with no unit but a percent sign. */
export function echoInControl(value: string, field: Formatting, locale: Locale): string {
  const format = field.format === "percentage" ? field.format : "default";
  return echoValue(value, { ...field, format }, locale);
}
