import { fold } from "../text/words";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a written date means in each order of day, month and year: an ISO date, or none. */
export interface WrittenDate extends Record<DateOrder, string | undefined> {
  /** The character between the numbers, set only where their order is not evident. */
  separator?: string;
  shortYear?: boolean;
  /** `14:30:00`, maybe with a fraction. */
  time?: string;
  /** Minutes ahead of UTC. */
  offset?: number;
}

/** A two-digit year below this is in the 2000s, any other in the 1900s. */
export const CENTURY_PIVOT = 50;

// English, Slovak, Czech, German and Polish, without accents; the Slavic names also as they stand after a day.
const MONTH_NAMES = [
  "jan january januar januara leden ledna stycznia",
  "feb february februar februara unor unora lutego",
  "mar march marec marca brezen brezna marz mrz",
  "apr april aprila duben dubna kwietnia",
  "may maj maja kveten kvetna mai",
  "jun june juna cerven cervna juni czerwca",
  "jul july jula cervenec cervence juli lipca",
  "aug august augusta srpen srpna sierpnia",
  "sep sept september septembra zari wrzesnia",
  "oct october okt oktober oktobra rijen rijna pazdziernika",
  "nov november novembra listopad listopadu listopada",
  "dec december decembra prosinec prosince dez dezember grudnia",
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, at) => names.split(" ").map((name) => [name, at + 1] as const)),
);

const TIME =
  /(?:T|,? (?:at |o )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,6})0*)?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|([-+])(\d\d)(?::?([0-5]\d))?)?$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?$/;
const THREE_NUMBERS =
  /^(\d{1,2}) ?([-/.]) ?(\d{1,2}) ?\2 ?(\d{4}|\d\d)(?:(?<=\d{4})(?:\.| ?r\.?))?$/;
const WEEKDAY = /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?),? /;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?([a-z]+)\.?,?[-/ ]?(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]+)\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/;
const LONGEST_DATE = 64;

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : `${number}`);

export function isCalendarDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  if (month !== 2) return day <= ([4, 6, 9, 11].includes(month) ? 30 : 31);
  return day <= (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28);
}

export function isIsoDate(text: string): boolean {
  return ISO_DATE.test(text) && isCalendarDay(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));
}

function calendarDay(year = "", month: string | number = 0, day = ""): string | undefined {
  const full = year.length === 2 ? (Number(year) < CENTURY_PIVOT ? "20" : "19") + year : year;
  return full.length === 4 && day.length <= 2 && isCalendarDay(+full, +month, +day)
    ? `${full}-${twoDigits(+month)}-${twoDigits(+day)}`
    : undefined;
}

function inAnyOrder(day: string | undefined, shortYear = false): WrittenDate {
  return { dmy: day, mdy: day, ymd: day, shortYear };
}

function readDay(text: string): WrittenDate | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return inAnyOrder(calendarDay(iso[1], iso[3], iso[4]));
  const numbers = THREE_NUMBERS.exec(text);
  if (numbers) {
    const [, first, separator = "", second, last = ""] = numbers;
    return {
      dmy: calendarDay(last, second, first),
      mdy: calendarDay(last, first, second),
      ymd: calendarDay(first, second, last),
      separator,
      shortYear: last.length === 2,
    };
  }
  const words = fold(text).replace(WEEKDAY, "");
  const dayFirst = DAY_THEN_NAME.exec(words);
  const named = dayFirst ?? NAME_THEN_DAY.exec(words);
  const month = MONTHS.get(named?.[dayFirst ? 2 : 1] ?? "");
  if (!named || !month) return undefined;
  return inAnyOrder(calendarDay(named[3], month, named[dayFirst ? 1 : 2]), named[3]?.length === 2);
}

/**
 * Reads `26. 7. 2021`, `5/19/2006 0:00:00`, `3 Oct 09` or ISO 8601, already trimmed.
 * `31.2.2020` has the shape of a date, so it gives a result, but with no day in any order.
 */
export function readDate(text: string): WrittenDate | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const spaced = text.replace(/\s+/g, " ");
  const clock = spaced.includes(":") ? TIME.exec(spaced) : null;
  const date = readDay(clock ? spaced.slice(0, clock.index) : spaced);
  if (!date || !clock) return date;

  const [, hours = "", minutes = "", seconds = "00", digits = "", half, zone, sign] = clock;
  const [zoneHours, zoneMinutes] = [Number(clock[8] ?? 0), Number(clock[9] ?? 0)];
  if (+hours > (half ? 12 : 23) || +minutes > 59 || +seconds > 59 || zoneHours > 15) {
    return undefined;
  }
  const hour = half ? (+hours % 12) + (half.toLowerCase() === "p" ? 12 : 0) : +hours;
  const fraction = `.${digits}`.replace(/\.?0*$/, "");
  date.time = `${twoDigits(hour)}:${minutes}:${seconds}${fraction}`;
  if (zone) date.offset = (sign === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  return date;
}

export const MIDNIGHT = "00:00:00";

/** The stored datetime for that day and time: as written, or converted to UTC if it has an offset. */
export function momentOn(
  day: string,
  { time = MIDNIGHT, offset }: WrittenDate,
): string | undefined {
  if (!offset) return `${day}T${time}`;
  const utc = new Date(Date.parse(`${day}T${time.slice(0, 8)}Z`) - offset * 60_000);
  const year = utc.getUTCFullYear();
  return year >= 1 && year <= 9999 ? utc.toISOString().slice(0, 19) + time.slice(8) : undefined;
}
