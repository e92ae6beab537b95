// Decides which columns of numbers are amounts, to be shown with grouped digits. A year, a code or
// a coordinate must stay as written, so a column is left alone unless its title or values suggest
// an amount.

import { fold } from "@/lib/model/text/words";
import type { ColumnSurvey } from "@/lib/model/values/column/survey";
import type { DecimalMark } from "@/lib/model/values/parse";
import { unitSymbol } from "@/lib/model/values/units";

const wordSet = (...lines: string[]) => new Set(lines.flatMap((line) => line.split(" ")));

/** In English, Slovak, Czech, Polish, German and Hungarian, without accents. */
const AMOUNT_WORDS = wordSet(
  "amount amounts sum total price cost costs budget salary revenue expenditure spend spending",
  "suma ciastka cena spolu celkom naklady vydavky prijmy rozpocet mzda",
  "castka celkem vydaje kwota koszt razem betrag summe preis kosten osszeg",
);

const CODE_WORDS = wordSet(
  "id no nr num number code key ref reference centre center account zip postcode phone version",
  "year month date lat latitude lon lng long longitude x y easting northing coordinate gps",
  "kod cislo ico ic dic psc ucet stredisko symbol telefon rok mesiac mesic datum sirka dlzka delka",
  "suradnica souradnice numer nip regon nummer plz jahr szam ev",
);

/** `Sk` and `Ft` are left out, since a title more often means Slovak or feet by them. */
const CURRENCY = /\p{Sc}|(?<!\p{L})(?:EUR|USD|GBP|CZK|SKK|PLN|HUF|CHF|Kč|zł)(?!\p{L})/giu;
/**
 * Titles of scaled amounts, such as thousands of euros or euros per square metre, which must not be
 * shown as plain euros.
 */
const SCALED =
  /\/|['’]000|000s|(?<!\p{L})(?:per|za|rate|kurz|k|m|mn|bn|tis\p{L}*|tys|thousands?|mil\p{L}*|mio|mld|mln|mrd|billions?)(?!\p{L})/iu;

/** The one currency that a title names, as in `Amount (EUR)`. */
export function currencyInTitle(title: string): string | undefined {
  const [first, ...others] = new Set(title.match(CURRENCY)?.map(unitSymbol));
  return others.length > 0 || SCALED.test(title) ? undefined : first;
}

/** How to show a column of numbers that have no unit of their own. */
export function formatOfBareNumbers(
  survey: ColumnSurvey,
  mark: DecimalMark,
  title: string,
): { format: "default" | "number" | "currency"; currency?: string } {
  const words = fold(title.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).split(/[^\p{L}]+/u);
  const named = words.some((word) => AMOUNT_WORDS.has(word));
  // `Budget year` is no amount, but `Budget for the year` is one if it has cents.
  const isCode = words.some((word) => CODE_WORDS.has(word)) && !(named && survey.hasFraction[mark]);
  // Both formats show two decimal places, and would hide any further ones.
  if (isCode || survey.hasLongFraction[mark]) return { format: "default" };
  const currency = currencyInTitle(title);
  if (currency) return { format: "currency", currency };
  const { shortest, longest, grouped } = survey.wholeDigits[mark];
  // Company numbers and postcodes are written in groups too, but all have the same length.
  const looksLikeAmount = survey.hasFraction[mark] ? longest > 3 : grouped && shortest < longest;
  return { format: named || looksLikeAmount ? "number" : "default" };
}
