import type { Problem } from "@/lib/base/errors/refusal";
import type { SearchText, Term } from "./search-text";

const SHORTEST_PATTERN = 2;

function isTooShort({ patterns: [{ words, openStart, openEnd }] }: Term): boolean {
  return (openStart || openEnd) && [...words.join("")].length < SHORTEST_PATTERN;
}

function hasScope({ scopes }: SearchText, kind: "only" | "not"): boolean {
  return Object.values(scopes).some((scope) => scope[kind].length > 0);
}

/** The reason why a search cannot be run, if there is one. Such a search finds nothing. */
export function searchNotice(search: SearchText): Problem | undefined {
  const short = search.terms.find(isTooShort);
  if (short) {
    const pattern = search.text.slice(short.start, short.end);
    return { code: "query_pattern_too_short", params: { pattern, min: SHORTEST_PATTERN } };
  }
  const empty = search.terms.length === 0 && !hasScope(search, "only") && !hasScope(search, "not");
  return empty && search.text.trim() !== "" ? { code: "query_without_words" } : undefined;
}

/**
 * Like `searchNotice`, for a search of all datasets. That must also include something: a term, a
 * dataset or a category. Exclusions alone are not enough.
 */
export function globalSearchNotice(search: SearchText): Problem | undefined {
  const { terms, scopes } = search;
  const asks =
    terms.some((term) => !term.excluded) ||
    scopes.dataset.only.length + scopes.category.only.length > 0;
  const excludes = terms.length > 0 || hasScope(search, "not");
  if (asks) return searchNotice(search);
  return { code: excludes ? "query_only_exclusions" : "query_without_words" };
}
