import { COLUMNS, contracts, WORDS } from "./contracts";

export const PAGE_SIZE = 50;
/** The columns that Datasette gets an index on. */
export const INDEXED_BY_HAND: readonly string[] = ["amount", "signed_on", "supplier", "city"];

/** What one request asks for, whoever answers it. */
export interface Ask {
  page?: number;
  /** A column, after a minus for falling order. */
  sort?: string;
  /** Words, a `prefix*` or a `*suffix`. */
  q?: string;
  range?: { amountOver: number; signedSince: string };
}

export interface Question extends Ask {
  /** Worked out from the generated rows alone. */
  total: number;
}

/** Requests of one kind. They differ, so that a figure measures the work and not a cache. */
export interface Work {
  name: string;
  questions: Question[];
}

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A row's folded words, each between spaces. */
export function wordsOf(values: string[]): string {
  return ` ${plain(values.join(" ")).replace(/[^a-z0-9]+/g, " ")} `;
}

/**
 * An independent, simple test of whether a row matches, to check the contenders' answers against.
 */
export function matcherOf({ q, range }: Ask): (values: string[], words: string) => boolean {
  const needles = q?.split(" ").map((term) => ` ${term} `.replace(/ \*|\* /g, "")) ?? [];
  return (values, words) =>
    needles.every((needle) => words.includes(needle)) &&
    (!range || (Number(values[7]) > range.amountOver && String(values[9]) >= range.signedSince));
}

/** The generated rows, counting on the way what each question must find. */
export function* counted(records: number, work: Work[]): Generator<string[]> {
  const questions = work.flatMap((each) => each.questions);
  const tests = questions.map((question) => ({ question, matches: matcherOf(question) }));
  for (const values of contracts(records)) {
    const words = wordsOf(values);
    for (const { question, matches } of tests) if (matches(values, words)) question.total++;
    yield values;
  }
}

const STEPS = Array.from({ length: 20 }, (_, step) => step);
/** Syllables that no accented one folds to, since Datasette's pattern minds accents. */
const ENDINGS = "ba be bo da de do fa ga ha ho ja ka ko le li lo ma me mi mo".split(" ");
const ranked = (from: number) => WORDS.slice(from, from + STEPS.length).map(plain);
const bothWays = (columns: readonly string[]) => columns.flatMap((name) => [name, `-${name}`]);

function workOf(kinds: Record<string, Ask[]>): Work[] {
  return Object.entries(kinds).map(([name, asks]) => ({
    name,
    questions: asks.map((ask) => ({ ...ask, total: 0 })),
  }));
}

export function pagingWork(records: number): Work[] {
  const others = COLUMNS.filter((name) => !INDEXED_BY_HAND.includes(name));
  return workOf({
    "First pages, JSON": STEPS.map((step) => ({ page: step + 1 })),
    "Pages near the end": STEPS.map((step) => ({ page: records / PAGE_SIZE - 10 - step })),
    "Sort, where Datasette has an index": bothWays(INDEXED_BY_HAND).map((sort) => ({ sort })),
    "Sort, where it has none": bothWays(others).map((sort) => ({ sort })),
    "Two range conditions": STEPS.map((step) => ({
      range: { amountOver: 5_000_000 + step * 10_000, signedSince: "2024-01-01" },
    })),
  });
}

export function searchWork(): Work[] {
  return workOf({
    "Search, a rare word": ranked(365).map((q) => ({ q })),
    "Search, two words": ranked(5).map((word) => ({ q: `${word} kosice` })),
    "Search, a common word": ranked(0).map((q) => ({ q })),
    "Search, a prefix": ranked(385).map((word) => ({ q: `${word.slice(0, 4)}*` })),
    "Search, a suffix": ENDINGS.map((ending) => ({ q: `*${ending}tech` })),
  });
}

/** Datasette has no page numbers under a sort. */
export function jumpingWork(records: number): Work[] {
  const pages = records / PAGE_SIZE;
  const at = (page: number) => bothWays(COLUMNS).map((sort) => ({ sort, page }));
  return workOf({
    "The middle page of a sort": at(pages / 2),
    "The last page of a sort": at(pages),
  });
}

/** For the search of all datasets at once: words in a few of them, and words in every one. */
export function globalWork(): Work[] {
  return workOf({
    "a rare word": ranked(20_000).map((q) => ({ q })),
    "a word in all of them": ranked(0).map((q) => ({ q })),
    "a prefix": ranked(385).map((word) => ({ q: `${word.slice(0, 4)}*` })),
  });
}
