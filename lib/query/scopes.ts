import type { Texts } from "@/lib/base/i18n/texts";
import { splitWords } from "@/lib/model/text/words";
import type { Scope } from "./search-text";

interface Named {
  identifier: string;
  title: Texts;
  formerIdentifiers?: readonly string[];
}

/** Whether `dataset:`, `field:` or `category:` terms let this one in. Null has no name. */
export function isInScope({ only, not }: Scope, named: Named | null): boolean {
  if (only.length + not.length === 0) return true;
  const names = (named ? [named.identifier, ...Object.values(named.title)] : []).map((name) =>
    splitWords(name).join(" "),
  );
  // Only when typed whole, as a saved search or a feed's address from before the rename has it.
  const former = named?.formerIdentifiers?.map((name) => splitWords(name).join(" ")) ?? [];
  const isNamed = (part: string) =>
    former.includes(part) || names.some((name) => name.includes(part));
  return (only.length === 0 || only.some(isNamed)) && !not.some(isNamed);
}
