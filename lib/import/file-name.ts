import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";

/** Stored, and given by the API, as the file name of an import that came without one. */
export const STAND_IN_NAMES = {
  piped: "standard input",
  loader: "loader",
  upload: "upload",
} as const;

const KINDS = Object.keys(STAND_IN_NAMES) as (keyof typeof STAND_IN_NAMES)[];

/** The file name to show. A stand-in name is translated into the reader's language. */
export function shownFileName(stored: string, locale: Locale): string {
  const kind = KINDS.find((each) => STAND_IN_NAMES[each] === stored);
  return kind ? MESSAGES[locale].import.nameless[kind] : stored;
}
