// Turns an audit entry's stored old and new values into the differences that the log page shows.

import { db } from "@/db/connection";
import { roles } from "@/db/schema/accounts";
import type { AuditChanges } from "@/db/schema/audit";
import { categories } from "@/db/schema/dictionary";
import { distinctTitles } from "@/lib/accounts/roles/role-titles";
import { LOCALES, type Locale, type Texts } from "@/lib/base/i18n/texts";

/** A role or category is shown by its title, for as long as it exists. */
export type AuditValue = string | number | boolean | Texts;

/** One property, or one language of a text. A side is empty where there was no value. */
export interface AuditDifference {
  property: string;
  language?: Locale;
  /** True for a list. `before` and `after` then hold only the removed and the added items. */
  list: boolean;
  before: AuditValue[];
  after: AuditValue[];
}

/** Titles to show instead of stored values, by property and then by value. */
type Titles = Record<string, Map<unknown, Texts>>;

export async function readTitles(): Promise<Titles> {
  const byKey = (rows: { key: unknown; title: Texts }[]) =>
    new Map(rows.map(({ key, title }) => [key, title]));
  const [ofRoles, ofCategories] = await Promise.all([
    db().select({ identifier: roles.identifier, title: roles.title }).from(roles),
    db().select({ key: categories.id, title: categories.title }).from(categories),
  ]);
  return { roles: distinctTitles(ofRoles), categoryId: byKey(ofCategories) };
}

function isTexts(value: unknown): value is Texts {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function valuesOf(side: unknown): AuditValue[] {
  return [side ?? []].flat().filter((value) => value !== "") as AuditValue[];
}

export function differencesOf(changes: AuditChanges, titles: Titles): AuditDifference[] {
  return Object.entries(changes).flatMap(([property, sides]) => {
    const compare = ([old, now]: unknown[], language?: Locale): AuditDifference[] => {
      const only = (side: unknown, other: unknown) =>
        valuesOf(side)
          .filter((value) => !valuesOf(other).includes(value))
          .map((value) => titles[property]?.get(value) ?? value);
      const [before, after] = [only(old, now), only(now, old)];
      const list = sides.some(Array.isArray);
      return before.length + after.length > 0 ? [{ property, language, list, before, after }] : [];
    };
    if (!sides.some(isTexts)) return compare(sides);
    return LOCALES.flatMap((language) =>
      compare(
        sides.map((side) => (isTexts(side) ? side[language] : undefined)),
        language,
      ),
    );
  });
}
