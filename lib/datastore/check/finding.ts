import type { Problem } from "@/lib/base/errors/refusal";

/** Something wrong with a dataset. Its code is a message in `messages/LOCALE/errors/check.json`. */
export interface Finding extends Problem {
  /** It can be worked out again from the records, and so be repaired. */
  derived: boolean;
}
