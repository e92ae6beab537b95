import type { Field } from "@/lib/dictionary/types";
import { type Locale, localize } from "@/lib/i18n/texts";

/** For a message about several fields. */
export function fieldTitles(
  fields: readonly Field[],
  locale: Locale,
): { count: number; titles: string } {
  const titles = fields.map((field) => localize(field.title, locale));
  return { count: fields.length, titles: new Intl.ListFormat(locale).format(titles) };
}
