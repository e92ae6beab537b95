import { LOCALES, type Locale, type Texts } from "@/db/terms";

export { LOCALES, type Locale, type Texts };

export const FIRST_LOCALE: Locale = LOCALES[0];

export const OTHER_LOCALES: Locale[] = LOCALES.slice(1);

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

export function byLocale<Each>(make: (locale: Locale) => Each): Record<Locale, Each> {
  const entries = LOCALES.map((locale) => [locale, make(locale)]);
  return Object.fromEntries(entries) as Record<Locale, Each>;
}

/** Like `allTexts`, without the first language. */
export function textsInOtherLocales(texts: Texts = {}): Texts {
  return Object.fromEntries(OTHER_LOCALES.map((locale) => [locale, texts[locale] ?? ""]));
}

/** With an empty text for each language that has none, as a form's controls need. */
export function allTexts(texts: Texts = {}): Record<Locale, string> {
  return byLocale((locale) => texts[locale] ?? "");
}
