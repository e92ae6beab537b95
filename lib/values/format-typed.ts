import { CONVENTIONS } from "@/lib/i18n/conventions";
import type { Locale } from "@/lib/i18n/texts";
import { formatValue } from "./format";
import { type FieldType, isTemporal, type Value } from "./types";

/** A value in a form's control. Read with the language's spelling, it is the same value again. */
export function typedText(value: Value | undefined, type: FieldType, locale: Locale): string {
  if (!value) return "";
  if (isTemporal(type))
    return formatValue(value, { type, format: "date", formatArgument: "" }, locale);
  if (type === "decimal")
    return value.replace(/^(-?\d+)\.(\d+)$/, `$1${CONVENTIONS[locale].decimal}$2`);
  // A browser knows one kind of line break.
  return value.replace(/\r\n?/g, "\n");
}
