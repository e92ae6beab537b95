import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";

const MOMENT = /^(\d{4})-(0[1-9]|1[0-2])-(\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?$/;

/** Writes an ISO date, with or without a time. It avoids `Date`, which would apply a time zone. */
export function writeDate(value: string, locale: Locale): string | undefined {
  const [, year, month, day, minute, seconds = ""] = MOMENT.exec(value) ?? [];
  if (!year) return undefined;
  const date = CONVENTIONS[locale].date(Number(day), Number(month), year);
  return minute ? `${date} ${minute}${seconds === ":00" ? "" : seconds}` : date;
}
