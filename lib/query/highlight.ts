// Finds the words in a text that a search matched, so that they can be highlighted.

import { type PlacedWord, placeWords } from "@/lib/model/text/words";
import type { Pattern, Term } from "./search-text";

export interface TextSpan {
  text: string;
  hit: boolean;
}

function matchesAt(placed: PlacedWord[], at: number, { words, openStart, openEnd }: Pattern) {
  return words.every((wanted, index) => {
    const word = placed[at + index]?.word ?? "";
    const anyStart = openStart && index === 0;
    const anyEnd = openEnd && index === words.length - 1;
    if (anyStart) return anyEnd ? word.includes(wanted) : word.endsWith(wanted);
    return anyEnd ? word.startsWith(wanted) : word === wanted;
  });
}

/** Where the terms match, as whole words, in order of their start. */
function findHits(text: string, terms: readonly Term[]): [start: number, end: number][] {
  const patterns = terms.flatMap((term) => term.patterns);
  const placed = patterns.length > 0 ? placeWords(text) : [];
  return placed.flatMap(({ start }, at) =>
    patterns
      .filter((pattern) => matchesAt(placed, at, pattern))
      .map(({ words }): [number, number] => [start, placed[at + words.length - 1]?.end ?? start]),
  );
}

export function matchesTerm(text: string, term: Term): boolean {
  return findHits(text, [term]).length > 0;
}

/** The text as written, accents and all, cut into the parts that the search found and the rest. */
export function highlight(text: string, terms: readonly Term[]): TextSpan[] {
  const segments: TextSpan[] = [];
  let done = 0;
  const wanted = terms.filter((term) => !term.excluded);
  for (const [start, end] of findHits(text, wanted)) {
    if (end <= done) continue;
    const last = segments.at(-1);
    if (start > done) segments.push({ text: text.slice(done, start), hit: false });
    if (last && start <= done) last.text += text.slice(done, end);
    else segments.push({ text: text.slice(start, end), hit: true });
    done = end;
  }
  if (done < text.length) segments.push({ text: text.slice(done), hit: false });
  return segments;
}
