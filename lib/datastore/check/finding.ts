import type { Problem } from "@/lib/base/errors/refusal";

/** Something wrong with a dataset. Its code is a message in `messages/LOCALE/errors/check.json`. */
export interface Finding extends Problem {
  /** True if the damaged data can be recomputed from the records, and so repaired. */
  derived: boolean;
}
