// Schemas for the texts that people type, in one language or several.

import { z } from "zod";
import { FIRST_LOCALE, LOCALES, type Texts } from "./texts";

/** PostgreSQL stores neither NUL nor half of a surrogate pair. */
export const storable = (max: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(max)
    .regex(/^[^\0\p{Surrogate}]*$/u);

/** Texts by language. A plain string is the first language. */
export const givenTexts = (max: number) =>
  z
    .union([storable(max), z.partialRecord(z.enum(LOCALES), storable(max).optional())])
    .transform((given): Texts => (typeof given === "string" ? { [FIRST_LOCALE]: given } : given));

/** A language that the changes leave out keeps its text, and one that they make empty loses it. */
export function mergeTexts(present: Texts, changes: Texts = {}): Texts {
  const merged = LOCALES.map((locale) => [locale, changes[locale] ?? present[locale]]);
  return Object.fromEntries(merged.filter(([, text]) => text));
}

export const texts = (max: number) => givenTexts(max).transform((given) => mergeTexts({}, given));
