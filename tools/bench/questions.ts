import { COLUMNS, WORDS } from "./contracts";

/** A row as generated, and its folded words between spaces. */
export interface Sample {
  values: string[];
  words: string;
}

/** One request, and how to tell from the generated rows alone what its total must be. */
export interface Question {
  parameters: string;
  counts(sample: Sample): boolean;
  total: number;
}

/** Requests of one kind. They differ, so that a figure measures the work and not a cache. */
export interface Work {
  name: string;
  questions: Question[];
}

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function sampleOf(values: string[]): Sample {
  return { values, words: ` ${plain(values.join(" ")).replace(/[^a-z0-9]+/g, " ")} ` };
}

const ask = (parameters: string, counts: Question["counts"] = () => true): Question => ({
  parameters,
  counts,
  total: 0,
});

function search(q: string): Question {
  const needles = q.split(" ").map((term) => ` ${term} `.replace(/ \*|\* /g, ""));
  return ask(`q=${encodeURIComponent(q)}`, ({ words }) => needles.every((n) => words.includes(n)));
}

function range(step: number): Question {
  const least = 5_000_000 + step * 10_000;
  return ask(
    `amount.gt=${least}&signed_on.gte=2024-01-01`,
    ({ values }) => Number(values[7]) > least && String(values[9]) >= "2024-01-01",
  );
}

const ranked = (from: number) => WORDS.slice(from, from + 10).map(plain);
const steps = Array.from({ length: 10 }, (_, step) => step);
const sorts = COLUMNS.flatMap((name) => [name, `-${name}`]);

export function readingWork(records: number): Work[] {
  const pages = records / 50;
  const endings = "ja ka ma na pa ra va ko mo po".split(" ");
  return Object.entries({
    "First pages": steps.map((step) => ask(`page=${step + 1}`)),
    "Pages near the end": steps.map((step) => ask(`page=${pages - 20 - step}`)),
    "Sort, each column both ways": sorts.map((sort) => ask(`sort=${sort}`)),
    "The middle page of each sort": sorts.map((sort) => ask(`sort=${sort}&page=${pages / 2}`)),
    "Search, a rare word": ranked(365).map(search),
    "Search, two words": ranked(10).map((word) => search(`${word} kosice`)),
    "Search, a common word": ranked(0).map(search),
    "Search, a prefix": ranked(365).map((word) => search(`${word.slice(0, 4)}*`)),
    "Search, a suffix": endings.map((ending) => search(`*${ending}tech`)),
    "Two range conditions": steps.map(range),
  }).map(([name, questions]) => ({ name, questions }));
}

/** For the search of all datasets at once: words in a few of them, and words in every one. */
export function globalWork(): Work[] {
  return [
    { name: "a rare word", questions: ranked(20_000).map(search) },
    { name: "a word in all of them", questions: ranked(0).map(search) },
    { name: "a prefix", questions: ranked(365).map((word) => search(`${word.slice(0, 4)}*`)) },
  ];
}
