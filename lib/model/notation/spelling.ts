import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import type { DateOrder } from "./parse-date";
import type { DecimalMark } from "./parse-number";

/** Decides what `1,200` and `01/02/2020` mean. Without it they are refused as ambiguous. */
export interface Spelling {
  decimal?: DecimalMark | undefined;
  dateOrder?: DateOrder | undefined;
  /** Refuse every other spelling too, as in a file, where a column has just one. */
  strict?: boolean;
  /** Set for a form: its language, and the reading that the user chose for each ambiguous value. */
  typed?: { locale: Locale; chosen: Record<string, string | null | undefined> };
}

/** The value to store, which is null for an empty text, or why the text cannot be stored. */
export type Parsed = { value: string | null } | { problem: Problem };

export function fails(code: ErrorCode, params?: Problem["params"]): Parsed {
  return { problem: params ? { code, params } : { code } };
}
