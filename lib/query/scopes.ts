import type { Texts } from "@/lib/base/i18n/texts";
import { splitWords } from "@/lib/model/text/words";
import type { Scope } from "./search-text";

interface Named {
  identifier: string;
  title: Texts;
  formerIdentifiers?: readonly string[];
}

/**
 * Whether a search's `dataset:`, `field:` or `category:` terms allow this dataset, field or
 * category. Null stands for a missing category, which no name matches.
 */
export function isInScope({ only, not }: Scope, named: Named | null): boolean {
  if (only.length + not.length === 0) return true;
  const names = (named ? [named.identifier, ...Object.values(named.title)] : []).map((name) =>
    splitWords(name).join(" "),
  );
  // A former identifier must match whole. It counts so that saved searches and feed URLs survive a
  // rename.
  const former = named?.formerIdentifiers?.map((name) => splitWords(name).join(" ")) ?? [];
  const isNamed = (part: string) =>
    former.includes(part) || names.some((name) => name.includes(part));
  return (only.length === 0 || only.some(isNamed)) && !not.some(isNamed);
}
