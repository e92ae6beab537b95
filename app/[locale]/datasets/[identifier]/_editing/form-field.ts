import { type Locale, localize } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";

/** What the browser needs to know about a field to render its form control. */
export interface FormField
  extends Pick<
    Field,
    "id" | "identifier" | "type" | "format" | "formatArgument" | "required" | "hidden"
  > {
  title: string;
  description: string;
}

export function formField(field: Field, locale: Locale): FormField {
  const { id, identifier, type, format, formatArgument, required, hidden } = field;
  const [title, description] = [localize(field.title, locale), localize(field.description, locale)];
  return { id, identifier, type, format, formatArgument, required, hidden, title, description };
}
