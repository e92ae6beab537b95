// A change of a field can wait in the queue for minutes, and a colleague may save the field meanwhile.

import { Refusal } from "@/lib/base/errors/refusal";
import { FIRST_LOCALE, LOCALES, type Locale } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import type { FieldChanges } from "../schemas";

const TEXTS = ["title", "description", "group", "formatTranslations"] as const;

/** By name, and for a text by name and language: `hidden`, `title.sk`. */
export type FieldValues = Record<string, unknown>;

type GivenTexts = string | Partial<Record<Locale, string | undefined>> | undefined;

function textIn(given: GivenTexts, locale: Locale): string | undefined {
  if (typeof given !== "string") return given?.[locale];
  return locale === FIRST_LOCALE ? given : undefined;
}

function valuesOf(field: Field | FieldChanges): FieldValues {
  const values: FieldValues = { ...field };
  for (const name of TEXTS) {
    delete values[name];
    for (const locale of LOCALES) values[`${name}.${locale}`] = textIn(field[name], locale);
  }
  // A place is counted among the other fields, and is no value of this one.
  delete values.position;
  return values;
}

const isSame = (one: unknown, other: unknown): boolean => (one ?? "") === (other ?? "");

/** Leaves out the languages of a text that do not change, and notes what the rest would replace. */
export function toQueue(
  field: Field,
  given: FieldChanges,
): { changes: FieldChanges; replaces: FieldValues } {
  const changes = { ...given };
  for (const name of TEXTS) {
    const texts = given[name];
    if (!texts) continue;
    const changed = LOCALES.filter((locale) => !isSame(textIn(texts, locale), field[name][locale]));
    changes[name] = Object.fromEntries(changed.map((locale) => [locale, textIn(texts, locale)]));
  }
  const [stored, wanted] = [valuesOf(field), valuesOf(changes)];
  const names = Object.keys(stored).filter((name) => wanted[name] !== undefined);
  return { changes, replaces: Object.fromEntries(names.map((name) => [name, stored[name] ?? ""])) };
}

/** Refuses a change that would overwrite what was saved since it was queued. */
export function requireNotOvertaken(
  field: Field,
  changes: FieldChanges,
  replaces: FieldValues = {},
): void {
  const [stored, wanted] = [valuesOf(field), valuesOf(changes)];
  for (const [name, before] of Object.entries(replaces)) {
    if (!isSame(stored[name], before) && !isSame(stored[name], wanted[name])) {
      throw new Refusal("conflict", "field_changed_meanwhile");
    }
  }
}
