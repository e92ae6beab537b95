// Scores how well a text's accented letters fit each language. This picks the likeliest code page
// and suggests a new dataset's language.

import type { DataLanguage } from "@/lib/model/dataset";

/** Each language's letters beyond ASCII in three groups: common, occasional and rare. */
const LETTERS: Partial<Record<DataLanguage, string>> = {
  sk: "áíýčšžéú ľťňôóäď ĺŕ",
  cs: "íáěéřýčšž ůúňť ďó",
  pl: "łęąóżś ćń ź",
  hu: "éáöóő üíú ű",
  hr: "čšžć đ",
  ro: "ăîşţșț â",
  de: "üäö ß é",
  fr: "éè àêçô âîûùëïœ",
  it: "àèòùì é",
  es: "óíáéñ ú ü",
  pt: "ãçáéí óêõúâ ôà",
  da: "åøæ  é",
  sv: "äåö  é",
  ru: "оеаинтсрвл кмдпуяыьгзбчй хжшюцщэфъё",
  uk: "оаніивртес клудмпязьбгч хцйжюшїєщфґ",
};
const GROUP_WEIGHTS = [10, 2.5, 0.3];
/** Letters that stand only at the end of a word, which tells `Agliè` from `Aglič`. */
const FINAL_ONLY: Partial<Record<DataLanguage, string>> = { it: "àèòùìé" };

const FOREIGN_LETTER = Math.log(1 / 3000);
const SIGN = Math.log(1 / 20);
const NONSENSE = Math.log(1 / 200_000);
const USUAL_SIGNS = /[\u00a0€£§°–—„“”‘’…«»×²³©®•½µ±·´º™¥]/;
const INSIDE_WORDS = /[\u00a0’–—´]/;
const LETTER = /\p{L}/u;

const MODELS = Object.entries(LETTERS).map(([language, groups]) => {
  const weights = groups
    .split(" ")
    .flatMap((group, at) => [...group].map((letter) => [letter, GROUP_WEIGHTS[at] ?? 0] as const));
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  const odds = new Map(weights.map(([letter, weight]) => [letter, Math.log(weight / total)]));
  return { language: language as DataLanguage, odds };
});

const isLower = (letter: string): boolean => letter !== letter.toUpperCase();
const isLatin = (letter: string): boolean => /[a-z]/i.test(letter);

/** The log-likelihood of a character between these neighbours, whatever the language. */
function oddsInPlace(before: string, character: string, after: string): number {
  if (!LETTER.test(character) || /[ºµˇ]/.test(character)) {
    if (!USUAL_SIGNS.test(character)) return NONSENSE;
    const touching = Number(LETTER.test(before)) + Number(LETTER.test(after));
    if (INSIDE_WORDS.test(character)) return SIGN;
    const opensOrCloses = /[„“”‘«»…]/.test(character);
    return touching === 2 ? NONSENSE : touching && !opensOrCloses ? SIGN * 2.5 : SIGN;
  }
  const mixesScripts = character >= "\u0400" && (isLatin(before) || isLatin(after));
  if (mixesScripts || (!isLower(character) && isLower(before))) return FOREIGN_LETTER;
  if (LETTER.test(before) || LETTER.test(after)) return 0;
  return /\d/.test(before + after) ? FOREIGN_LETTER : SIGN;
}

export interface LanguageFit {
  language: DataLanguage;
  /** The log-likelihood of the text's characters in this language. */
  odds: number;
  /** How many characters beyond ASCII there were, and how many of them are its letters. */
  characters: number;
  letters: number;
}

/** The languages, best first, by the text's characters beyond ASCII. */
export function fitLanguages(text: string): LanguageFit[] {
  const seen = new Map<string, { count: number; inside: number }>();
  let shared = 0;
  let characters = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const after = text[index + 1] ?? "";
    characters++;
    shared += oddsInPlace(text[index - 1] ?? "", character, after);
    if (!LETTER.test(character)) continue;
    const tally = seen.get(character.toLowerCase()) ?? { count: 0, inside: 0 };
    seen.set(character.toLowerCase(), tally);
    tally.count++;
    if (LETTER.test(after)) tally.inside++;
  }
  const fits = MODELS.map(({ language, odds }) => {
    const fit = { language, odds: shared, characters, letters: 0 };
    for (const [letter, { count, inside }] of seen) {
      fit.odds += count * (odds.get(letter) ?? FOREIGN_LETTER);
      if (FINAL_ONLY[language]?.includes(letter)) fit.odds += inside * SIGN;
      if (odds.has(letter)) fit.letters += count;
    }
    return fit;
  });
  return fits.sort((a, b) => b.odds - a.odds);
}

/**
 * The text's language, if its accented letters show it clearly. English has none, so it is never
 * guessed.
 */
export function guessLanguage(text: string): DataLanguage | undefined {
  const [best, second] = fitLanguages(text);
  if (!best || !second) return undefined;
  const common = best.letters >= 5 && best.letters > text.replace(/\P{L}/gu, "").length / 200;
  return common && best.odds - second.odds > 5 ? best.language : undefined;
}
