import type { Locale } from "./texts";

/** How one of the site's languages writes numbers, dates and booleans. */
interface Conventions {
  /** The language's name in that language, for readers who do not know the current one. */
  name: string;
  /** The language tag with the region whose formats the site follows, such as `en-GB`. */
  regional: string;
  decimal: "." | ",";
  thousands: string;
  /** What follows the number of a percentage. */
  percent: string;
  flags: [yes: string, no: string];
  /** Forms show dates in this format, so `parseValue` must be able to parse it. */
  date(day: number, month: number, year: string): string;
  /**
   * Spells out the month, so that day and month cannot be confused. `parseValue` must parse it too.
   */
  namedDate(day: number, month: number, year: string): string;
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const SLOVAK_MONTHS =
  "januára februára marca apríla mája júna júla augusta septembra októbra novembra decembra".split(
    " ",
  );

export const CONVENTIONS: Record<Locale, Conventions> = {
  en: {
    name: "English",
    regional: "en-GB",
    decimal: ".",
    thousands: ",",
    percent: "%",
    flags: ["yes", "no"],
    date: (day, month, year) => `${day} ${MONTHS[month - 1]} ${year}`,
    namedDate: (day, month, year) => `${day} ${MONTHS[month - 1]} ${year}`,
  },
  sk: {
    name: "Slovensky",
    regional: "sk-SK",
    decimal: ",",
    thousands: "\u00a0",
    percent: "\u00a0%",
    flags: ["áno", "nie"],
    date: (day, month, year) => `${day}.${month}.${year}`,
    namedDate: (day, month, year) => `${day}. ${SLOVAK_MONTHS[month - 1]} ${year}`,
  },
};
