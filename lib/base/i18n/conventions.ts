import type { Locale } from "./texts";

/** How one of the site's languages writes what is not a message. */
interface Conventions {
  /** In the language itself, for those who cannot read the present one. */
  name: string;
  /** The language with the country whose habits the site follows. */
  regional: string;
  decimal: "." | ",";
  thousands: string;
  /** What follows the number of a percentage. */
  percent: string;
  flags: [yes: string, no: string];
  /** `parseValue` must read it back, because forms show dates so. */
  date(day: number, month: number, year: string): string;
  /** With the month's name, so that nobody can take the day for it. It must be read back too. */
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
