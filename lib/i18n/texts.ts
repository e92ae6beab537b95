import { LOCALES, type Locale, type Texts } from "@/db/terms";

export { LOCALES, type Locale, type Texts };

export const FIRST_LOCALE: Locale = LOCALES[0];

export function isLocale(value: unknown): value is Locale {
  return LOCALES.some((locale) => locale === value);
}

/** The text in this language, else in the first that has one, else empty. */
export function localize(texts: Texts, locale: Locale): string {
  return texts[locale] || LOCALES.map((other) => texts[other]).find(Boolean) || "";
}
