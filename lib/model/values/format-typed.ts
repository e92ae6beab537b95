import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { fieldType } from "../field-types";
import { movePoint } from "../notation/parse-number";
import type { Formatting } from "./format";
import type { FieldType, Value } from "./types";

/** A value in a form's control. Read with the language's spelling, it is the same value again. */
export function typedText(value: Value | undefined, type: FieldType, locale: Locale): string {
  return value ? fieldType(type).toInput(value, locale) : "";
}

/** Like `typedText`, but a percentage field shows 0.625 as `62.5%`, which is how it reads input. */
export function controlText(
  value: Value | undefined,
  { type, format }: Pick<Formatting, "type" | "format">,
  locale: Locale,
): string {
  if (!value || !fieldType(type).isQuantity || format !== "percentage")
    return typedText(value, type, locale);
  return typedText(movePoint(value, 2), "decimal", locale) + CONVENTIONS[locale].percent;
}
