import { LIMITS } from "@/lib/base/limits";
import type { Plan } from "@/lib/query/plan";
import type { SearchText, Term } from "@/lib/query/search-text";
import type { SearchEngine } from "./engine";
import { searchPlans } from "./plans";

const MOST_WORDS = 4;
const SHORTEST_PREFIX = 3;
const SHORTEST_MISSPELLING = 4;
const SPELLINGS = 2;

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneEditAway(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  const swapped = restA.charAt(1) + restA.charAt(0) + restA.slice(2);
  const edits = [
    restA.slice(1) === restB.slice(1),
    restA.slice(1) === restB,
    restA === restB.slice(1),
  ];
  return a !== b && (edits.includes(true) || swapped === restB);
}

function plainWord({ excluded, patterns: [{ words, openStart, openEnd }] }: Term): string {
  return excluded || openStart || openEnd || words.length > 1 ? "" : words.join("");
}

function rewrite({ text }: SearchText, terms: Term[], to: (word: string) => string): string {
  return terms.reduceRight(
    (rest, term) => rest.slice(0, term.start) + to(plainWord(term)) + rest.slice(term.end),
    text,
  );
}

/**
 * Suggests searches with a prefix or a corrected spelling. Each is run with the actor's own view,
 * so none reveals a word that they may not see.
 */
export async function suggest(
  engine: SearchEngine,
  plans: readonly Plan[],
  search: SearchText,
): Promise<string[]> {
  async function countHits(q: string, among: readonly Plan[]): Promise<number> {
    if (q.length > LIMITS.queryLength) return 0;
    const views = among.map((plan) => plan.view);
    const hits = await engine.findBest(searchPlans(views, q), 1);
    return hits.reduce((sum, { total }) => sum + total, 0);
  }

  const plain = search.terms.filter((term) => plainWord(term).length >= SHORTEST_PREFIX);
  if (plain.length === 0 || plain.length > MOST_WORDS) return [];
  const prefixed = rewrite(search, plain, (word) => `${word}*`);
  const prefixes = (await countHits(prefixed, plans)) > 0 ? [prefixed] : [];

  const spellings: { q: string; hits: number }[] = [];
  for (const term of plain) {
    const word = plainWord(term);
    if (word.length < SHORTEST_MISSPELLING || !/\p{L}/u.test(word)) continue;
    for (const [near, among] of await engine.nearWords(plans, word)) {
      if (!isOneEditAway(word, near)) continue;
      const q = rewrite(search, [term], () => near);
      spellings.push({ q, hits: await countHits(q, among) });
    }
  }
  const best = spellings
    .filter(({ hits }) => hits > 0)
    .sort((a, b) => b.hits - a.hits || a.q.localeCompare(b.q));
  return [...prefixes, ...best.slice(0, SPELLINGS).map(({ q }) => q)];
}
