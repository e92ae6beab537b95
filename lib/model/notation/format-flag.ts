import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";

/** Writes true or 1, and false or 0, with `words` such as `Paid,Unpaid`, or else as yes and no. */
export function writeFlag(value: string, words: string, locale: Locale): string | undefined {
  const at = [/^(1|true)$/i, /^(0|false)$/i].findIndex((pattern) => pattern.test(value));
  return words.split(",")[at]?.trim() || CONVENTIONS[locale].flags[at];
}
