// Roles are chosen by their titles, so two that read alike would get the wrong one granted.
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
function reading(title: Texts, locale: Locale): string {
  const letters = localize(title, locale)
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "");
  return letters.toLowerCase().replace(/\s+/g, " ").trim();
}

function namesake(title: Texts, locale: Locale, others: readonly Titled[]): Titled | undefined {
  return others.find((other) => reading(other.title, locale) === reading(title, locale));
}

/** Only a title that changes is checked, because earlier releases stored duplicates. */
export function requireFreeTitle(title: Texts, all: readonly Titled[], edited?: Titled): void {
  const others = all.filter(({ identifier }) => identifier !== edited?.identifier);
  const problems: Record<string, Problem> = {};
  for (const locale of LOCALES) {
    if (edited && reading(edited.title, locale) === reading(title, locale)) continue;
    const other = namesake(title, locale, others);
    if (!other) continue;
    const params = { title: localize(other.title, locale) };
    problems[`title.${languageShown(title, locale)}`] ??= { code: "role_title_taken", params };
  }
  if (Object.keys(problems).length > 0) throw invalidValues(problems);
}

/** Each role's title by its identifier, which is added to a title that another role has too. */
export function distinctTitles(all: readonly Titled[]): Map<string, Texts> {
  return new Map(
    all.map(({ identifier, title }) => {
      const others = all.filter((other) => other.identifier !== identifier);
      const distinct = byLocale((locale) => {
        const text = localize(title, locale);
        return namesake(title, locale, others) ? `${text} (${identifier})` : text;
      });
      return [identifier, distinct];
    }),
  );
}
