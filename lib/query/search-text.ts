// Parses what is typed in the search box: words, "phrases", wildcards, -exclusions, and the scopes
// `dataset:`, `field:` and `category:`.

import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { splitWords } from "@/lib/model/text/words";

/**
 * Words in this order inside one field. `openStart` and `openEnd` are the wildcards of `*tech` and
 * `tech*`.
 */
export interface Pattern {
  words: string[];
  openStart: boolean;
  openEnd: boolean;
}

export interface Term {
  /**
   * The term matches if any of these does. The first is what was typed, and a dotted date adds its
   * stored form.
   */
  patterns: [Pattern, ...Pattern[]];
  excluded: boolean;
  /** Where it stands in the text, without its minus. */
  start: number;
  end: number;
}

const SCOPE_KINDS = ["dataset", "field", "category"] as const;
export type ScopeKind = (typeof SCOPE_KINDS)[number];

/** Parts of titles or identifiers, as folded words joined by spaces. */
export interface Scope {
  only: string[];
  not: string[];
}

export interface SearchText {
  text: string;
  terms: Term[];
  scopes: Record<ScopeKind, Scope>;
}

const QUOTES = '"“”„‟«»';
const PIECE = new RegExp(
  `(?<minus>-?)(?:(?<scope>${SCOPE_KINDS.join("|")}):(?=\\S))?` +
    `(?:[${QUOTES}](?<quoted>[^${QUOTES}]*)[${QUOTES}]?(?<star>\\*(?!\\S))?|(?<bare>[^\\s${QUOTES}]+))`,
  "giu",
);
const DOTTED_DATE = /^(\d{1,2})\.\s*(\d{1,2})\.\s*(\d{4})$/;

/** Slovak pages show a date as `15.10.2009`, so typing that must find the stored `2009-10-15`. */
function storedDate(body: string): Pattern[] {
  const [, day, month, year] = DOTTED_DATE.exec(body.trim()) ?? [];
  if (!day || !month || !year) return [];
  const words = [year, month.padStart(2, "0"), day.padStart(2, "0")];
  return [{ words, openStart: false, openEnd: false }];
}

/**
 * Parses a search. There are no syntax errors: it is refused only for its length or too many terms.
 */
export function parseSearchText(text: string): SearchText {
  if ([...text].length > LIMITS.queryLength) {
    throw new Refusal("bad_argument", "query_too_long", { max: LIMITS.queryLength });
  }
  const scope = (): Scope => ({ only: [], not: [] });
  const scopes = { dataset: scope(), field: scope(), category: scope() };
  const terms: Term[] = [];
  let count = 0;
  for (const { 0: piece, index, groups = {} } of text.matchAll(PIECE)) {
    const body = groups.quoted ?? groups.bare ?? "";
    const words = splitWords(body);
    if (words.length === 0) continue;
    count++;
    const excluded = groups.minus === "-";
    const kind = SCOPE_KINDS.find((each) => each === groups.scope?.toLowerCase());
    if (kind) {
      scopes[kind][excluded ? "not" : "only"].push(words.join(" "));
      continue;
    }
    const openEnd = body.endsWith("*") || groups.star !== undefined;
    terms.push({
      patterns: [{ words, openStart: body.startsWith("*"), openEnd }, ...storedDate(body)],
      excluded,
      start: index + Number(excluded),
      end: index + piece.length,
    });
  }
  if (count > LIMITS.queryTerms) {
    throw new Refusal("bad_argument", "query_too_many_terms", { max: LIMITS.queryTerms });
  }
  return { text, terms, scopes };
}

/** The search that finds this text as it stands, whatever quotes and asterisks it has. */
export function phraseOf(text: string): string {
  return `"${text.replace(new RegExp(`[${QUOTES}*]`, "g"), " ").trim()}"`;
}
