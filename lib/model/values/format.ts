import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale, Texts } from "@/lib/base/i18n/texts";
import { fieldType } from "../field-types";
import { writeDate } from "../notation/format-date";
import { writeFlag } from "../notation/format-flag";
import { toRatio, writeBytes, writeNumber } from "../notation/format-number";
import type { FieldType, Format } from "./types";

/** The settings of a field that decide how its values are displayed. */
export interface Formatting {
  type: FieldType;
  format: Format;
  formatArgument: string;
  /** For the format `flag`: its words for yes and no in other languages. */
  formatTranslations?: Texts;
}

function writeQuantity(value: string, field: Formatting, locale: Locale): string | undefined {
  const ratio = toRatio(value);
  if (!ratio) return undefined;
  switch (field.format) {
    case "currency":
      return `${writeNumber(ratio, locale, false)}\u00a0${field.formatArgument.trim()}`.trimEnd();
    case "percentage": {
      const percent = writeNumber({ ...ratio, numerator: ratio.numerator * 100n }, locale, true);
      return percent + CONVENTIONS[locale].percent;
    }
    case "bytes":
      return writeBytes(ratio, locale);
    default: {
      // A number in a text field gets two decimal places, as a decimal does.
      const { isQuantity, hasFraction } = fieldType(field.type);
      return writeNumber(ratio, locale, isQuantity && !hasFraction);
    }
  }
}

/** A stored value as a reader sees it. One that does not suit its format is shown as stored. */
export function formatValue(value: string, field: Formatting, locale: Locale): string {
  switch (field.format) {
    case "number":
    case "currency":
    case "percentage":
    case "bytes":
      return writeQuantity(value, field, locale) ?? value;
    case "date":
      return writeDate(value, locale) ?? value;
    case "flag": {
      const words = field.formatTranslations?.[locale] || field.formatArgument;
      return writeFlag(value, words, locale) ?? value;
    }
    case "default":
      return fieldType(field.type).display(value, locale);
    default:
      return value;
  }
}

/** Where a value links to. Any other scheme, `javascript:` above all, stays plain text. */
export function valueLink(value: string, format: Format): string | undefined {
  const text = value.trim();
  if (format === "url" && /^https?:\/\/\S+$/i.test(text))
    return URL.canParse(text) ? text : undefined;
  if (format !== "email" || !/^[^\s@]{1,64}@[\p{L}\p{N}.-]{1,255}$/u.test(text)) return undefined;
  return `mailto:${text.replace(/[%?&#,;]/g, encodeURIComponent)}`;
}

/** Writes a timestamp of the portal itself, such as an edit's, in this machine's time zone. */
function writeLocal(moment: Date, length: number, locale: Locale): string {
  const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  const digits = local.toISOString().slice(0, length);
  return writeDate(digits, locale) ?? digits;
}

export function formatDay(moment: Date, locale: Locale): string {
  return writeLocal(moment, "2009-10-15".length, locale);
}

export function formatMoment(moment: Date, locale: Locale): string {
  return writeLocal(moment, "2009-10-15T14:30".length, locale);
}
