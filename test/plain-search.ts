// The rules of searching, read plainly and in memory. It shares no code with the engine it checks.
import fc from "fast-check";

export const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const wordsOf = (text: string) => plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** Few and overlapping, so that random queries find something and tell the forms apart. */
// biome-ignore format: a list of words reads best in rows
const WORDS = [
  "tech", "Technológia", "microtech", "biotechna", "Košice", "KOSICE", "most", "mosta", "van",
  "der", "null", "chata", "hrad", "Čadca", "cena", "12", "2009", "00123", "sro", "ab",
];

const word = fc.constantFrom(...WORDS);
const gap = fc.constantFrom(" ", " ", ", ", "-", "/", " | ", "%", "_", "\\", "<", ". ");

export const randomText = fc
  .tuple(word, fc.array(fc.tuple(gap, word), { maxLength: 2 }))
  .map(([first, rest]) => first + rest.flat().join(""));

export interface PlainTerm {
  form: "word" | "phrase" | "joined" | "prefix" | "suffix" | "infix";
  words: string[];
  excluded: boolean;
}

const part = fc.oneof(word, fc.constantFrom("tec", "ech", "os", "ce", "00", "09", "de"));

export const randomTerm: fc.Arbitrary<PlainTerm> = fc.oneof(
  ...(
    [
      [["word"], fc.tuple(word)],
      [["phrase", "joined"], fc.tuple(word, word)],
      [["prefix", "suffix", "infix"], fc.tuple(part)],
    ] as const
  ).map(([forms, words]) =>
    fc.record({
      form: fc.constantFrom(...forms),
      words: words as fc.Arbitrary<string[]>,
      excluded: fc.constantFrom(false, false, true),
    }),
  ),
);

export function typed({ form, words, excluded }: PlainTerm) {
  const text = {
    word: words[0],
    phrase: `„${words.join(" ")}“`,
    joined: words.join("/"),
    prefix: `${words[0]}*`,
    suffix: `*${words[0]}`,
    infix: `*${words[0]}*`,
  }[form];
  return (excluded ? "-" : "") + text;
}

function isIn(value: string | null, { form, words }: PlainTerm) {
  if (value === null) return false;
  const present = wordsOf(value);
  const sought = words.map(plain).join(" ");
  if (form === "prefix") return present.some((each) => each.startsWith(sought));
  if (form === "suffix") return present.some((each) => each.endsWith(sought));
  if (form === "infix") return present.some((each) => each.includes(sought));
  return ` ${present.join(" ")} `.includes(` ${sought} `);
}

export function meetsTerms(values: (string | null)[], terms: PlainTerm[]) {
  return terms.every((term) => values.some((value) => isIn(value, term)) !== term.excluded);
}

export function meetsCondition(
  stored: string | null,
  operator: string,
  given: string,
  type: string,
) {
  if (operator === "set") return (stored !== null) === (given === "true");
  if (stored === null) return operator === "ne" || operator === "not_contains";
  const [a, b] = ["integer", "decimal"].includes(type) ? [+stored, +given] : [stored, given];
  const [text, piece] = [plain(stored), plain(given)];
  return {
    eq: a === b,
    ne: a !== b,
    gt: a > b,
    gte: a >= b,
    lt: a < b,
    lte: a <= b,
    contains: text.includes(piece),
    not_contains: !text.includes(piece),
    begins: text.startsWith(piece),
    ends: text.endsWith(piece),
    matches: text === piece,
  }[operator];
}
