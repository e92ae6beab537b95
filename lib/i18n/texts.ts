import { LOCALES, type Locale, type Texts } from "@/db/terms";

export { LOCALES, type Locale, type Texts };

export const FIRST_LOCALE: Locale = LOCALES[0];

export function isLocale(value: unknown): value is Locale {
  return LOCALES.some((locale) => locale === value);
}

/** The language that `localize` gives the text in. */
export function languageShown(texts: Texts, locale: Locale): Locale {
  return [locale, ...LOCALES].find((each) => texts[each]) ?? locale;
}

/** The text in this language, else in the first that has one, else empty. */
export function localize(texts: Texts, locale: Locale): string {
  return texts[languageShown(texts, locale)] ?? "";
}
