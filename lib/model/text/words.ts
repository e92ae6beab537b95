// The one definition of a word, for records, queries and highlights alike. PostgreSQL's own parser
// would read `Z-00000001` as `z` and `-00000001`, and drop what stands between `<` and `>`.

/** Letters that Unicode does not decompose into a base and an accent. */
export const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ł: "l",
  đ: "d",
  ø: "o",
  ı: "i",
  ħ: "h",
  ς: "σ",
  ß: "ss",
  æ: "ae",
  œ: "oe",
};

/** A longer word is cut to this length, so that it fits an index entry. */
export const LONGEST_WORD = 200;
/** Ends a word that was shortened. */
export const SHORTENED = "…";

/**
 * Characters that take no room, as the inside of a character class: the soft hyphen, zero-width
 * spaces and joiners, and marks of direction. They do not split a word.
 */
export const INVISIBLE: string =
  "\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f\ufeff";

const ACCENTS = /[\u0300-\u036f]/g;
const NOT_ASCII = /[^\0-\x7f]/gu;
const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const WRITTEN_WORD = new RegExp(`[\\p{L}\\p{N}\\p{M}${INVISIBLE}]+`, "gu");
const INVISIBLE_LETTER = new RegExp(`[${INVISIBLE}]`);
const ASCII_WORD = /[a-z0-9]+/g;

const foldedLetters = new Map<string, string>();

function foldLetter(letter: string): string {
  let folded = foldedLetters.get(letter);
  if (folded === undefined) {
    const base = letter.toLowerCase().normalize("NFD").replace(ACCENTS, "");
    folded = INVISIBLE_LETTER.test(letter) ? "" : (PLAIN_LETTERS[base] ?? base);
    if (letter.length === 1) foldedLetters.set(letter, folded);
  }
  return folded;
}

/** Lower case without accents or invisible characters: `Košice` gives `kosice`. */
export function fold(text: string): string {
  return text.replace(NOT_ASCII, foldLetter).toLowerCase();
}

function capWord(word: string): string {
  if (word.length <= LONGEST_WORD) return word;
  return word.slice(0, LONGEST_WORD).replace(/\p{Surrogate}$/u, "") + SHORTENED;
}

/** The folded words of a text: its runs of letters and digits. */
export function splitWords(text: string): string[] {
  const folded = fold(text);
  const words = folded.match(folded.search(NOT_ASCII) < 0 ? ASCII_WORD : WORD) ?? [];
  return folded.length > LONGEST_WORD ? words.map(capWord) : words;
}

export interface PlacedWord {
  word: string;
  start: number;
  end: number;
}

/** The words of `splitWords`, each with its position in the original text. */
export function placeWords(text: string): PlacedWord[] {
  return [...text.matchAll(WRITTEN_WORD)]
    .map(({ 0: run, index }) => ({
      word: capWord(fold(run)),
      start: index,
      end: index + run.length,
    }))
    .filter(({ word }) => word !== "");
}
