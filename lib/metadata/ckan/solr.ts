import { invalidValues } from "@/lib/base/errors/refusal";

export type Predicate<Item> = (item: Item) => boolean;

export type ClauseValue =
  | { text: string; isPrefix: boolean }
  | { from: string; to: string; withFrom: boolean; withTo: boolean };

/**
 * Makes the predicate for one clause, or returns undefined if its field or kind of value is not
 * supported.
 */
export type PredicateFactory<Item> = (
  field: string | undefined,
  clauseValue: ClauseValue,
) => Predicate<Item> | undefined;

const TOKEN = /[+-]|[()]|[\w*]+:|"(?:[^"\\]|\\.)*"|[[{][^\]}]*[\]}]|(?:[^\s()\\]|\\.)+|\S/g;
const RANGE = /^([[{])\s*(\S+)\s+TO\s+(\S+)\s*([\]}])$/;
/** Boosts, fuzziness, inner wildcards, and what is left of an unclosed bracket or quote. */
const UNSUPPORTED = /[\^~"[\]{}]|\?.|\*./;

function clauseValueOf(token: string): ClauseValue | undefined {
  const unescaped = (text: string) => text.replace(/\\(.)/g, "$1");
  const [, open, from, to, close] = RANGE.exec(token) ?? [];
  if (from && to) return { from, to, withFrom: open === "[", withTo: close === "]" };
  if (/^".*"$/s.test(token)) return { text: unescaped(token.slice(1, -1)), isPrefix: false };
  if (UNSUPPORTED.test(token.replace(/\\./g, "_"))) return undefined;
  return { text: unescaped(token.replace(/\*$/, "")), isPrefix: token.endsWith("*") };
}

/**
 * Parses the subset of Solr's query syntax that CKAN's clients write. All clauses must match, and
 * OR binds tighter than AND, which is what a harvester means by
 * `groups:a OR groups:b metadata_modified:[...]`.
 */
export function parseSolr<Item>(
  argument: string,
  query: string,
  makePredicate: PredicateFactory<Item>,
): Predicate<Item> {
  const tokens: string[] = query.match(TOKEN) ?? [];
  const take = (...accepted: string[]) => accepted.includes(tokens[0] ?? "") && tokens.shift();
  function refuse(part: string): never {
    throw invalidValues({ [argument]: { code: "solr_unsupported", params: { part } } });
  }

  function clause(field?: string): Predicate<Item> {
    const token = tokens.shift() ?? refuse(query);
    if (token === "+") return clause(field);
    if (token === "-" || token === "NOT") {
      const excluded = clause(field);
      return (item) => !excluded(item);
    }
    if (token === "(") {
      const group = allOf(field);
      return take(")") ? group : refuse(token);
    }
    if (/^[\w*]+:$/.test(token)) return clause(token.slice(0, -1));
    const clauseValue = [")", "AND", "OR"].includes(token) ? undefined : clauseValueOf(token);
    return (
      (clauseValue && makePredicate(field, clauseValue)) ??
      refuse(field ? `${field}:${token}` : token)
    );
  }

  function allOf(field?: string): Predicate<Item> {
    const groups: Predicate<Item>[][] = [];
    while (tokens.length > 0 && tokens[0] !== ")") {
      take("AND", "&&");
      const alternatives = [clause(field)];
      while (take("OR", "||")) alternatives.push(clause(field));
      groups.push(alternatives);
    }
    return (item) => groups.every((alternatives) => alternatives.some((test) => test(item)));
  }

  const whole = allOf();
  return tokens.length === 0 ? whole : refuse(tokens.join(" "));
}
