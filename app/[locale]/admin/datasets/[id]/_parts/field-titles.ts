import { type Locale, localize } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";

/** The parameters of a message about several fields: their number and their titles as a list. */
export function fieldTitles(
  fields: readonly Field[],
  locale: Locale,
): { count: number; titles: string } {
  const titles = fields.map((field) => localize(field.title, locale));
  return { count: fields.length, titles: new Intl.ListFormat(locale).format(titles) };
}
