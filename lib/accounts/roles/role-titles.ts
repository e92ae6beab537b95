// Keeps the titles of roles distinct. Managers choose a role by its title, so with two that look
// alike they could grant the wrong one.
import { invalidValues, type Problem } from "@/lib/base/errors/refusal";
import {
  byLocale,
  LOCALES,
  type Locale,
  languageShown,
  localize,
  type Texts,
} from "@/lib/base/i18n/texts";

interface Titled {
  identifier: string;
  title: Texts;
}

/** The title as a reader of that language sees it, without case, accents or odd spacing. */
function normalizedTitle(title: Texts, locale: Locale): string {
  const letters = localize(title, locale)
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "");
  return letters.toLowerCase().replace(/\s+/g, " ").trim();
}

function findSameTitle(
  title: Texts,
  locale: Locale,
  others: readonly Titled[],
): Titled | undefined {
  return others.find(
    (other) => normalizedTitle(other.title, locale) === normalizedTitle(title, locale),
  );
}

/** Only a title that changes is checked, because earlier releases stored duplicates. */
export function requireFreeTitle(title: Texts, all: readonly Titled[], edited?: Titled): void {
  const others = all.filter(({ identifier }) => identifier !== edited?.identifier);
  const problems: Record<string, Problem> = {};
  for (const locale of LOCALES) {
    if (edited && normalizedTitle(edited.title, locale) === normalizedTitle(title, locale))
      continue;
    const other = findSameTitle(title, locale, others);
    if (!other) continue;
    const params = { title: localize(other.title, locale) };
    problems[`title.${languageShown(title, locale)}`] ??= { code: "role_title_taken", params };
  }
  if (Object.keys(problems).length > 0) throw invalidValues(problems);
}

/**
 * Each role's title, by identifier. A title that another role shares gets the identifier in
 * brackets.
 */
export function distinctTitles(all: readonly Titled[]): Map<string, Texts> {
  return new Map(
    all.map(({ identifier, title }) => {
      const others = all.filter((other) => other.identifier !== identifier);
      const distinct = byLocale((locale) => {
        const text = localize(title, locale);
        return findSameTitle(title, locale, others) ? `${text} (${identifier})` : text;
      });
      return [identifier, distinct];
    }),
  );
}
