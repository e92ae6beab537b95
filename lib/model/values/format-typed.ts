import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { movePoint } from "../notation/parse-number";
import { type Formatting, formatValue } from "./format";
import { type FieldType, isNumber, isTemporal, type Value } from "./types";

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

/** The same for a field's own control, where a number without a sign would count as percent. */
export function controlText(
  value: Value | undefined,
  { type, format }: Pick<Formatting, "type" | "format">,
  locale: Locale,
): string {
  if (!value || !isNumber(type) || format !== "percentage") return typedText(value, type, locale);
  return typedText(movePoint(value, 2), "decimal", locale) + CONVENTIONS[locale].percent;
}
