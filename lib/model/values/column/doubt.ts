import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import type { Tally } from "./survey";

/** Something to tell about a column. `params.setting` names the setting that decides it, if one does. */
export interface Doubt extends Problem {
  params: NonNullable<Problem["params"]> & { setting?: "decimal" | "dateOrder" };
}

/** A doubt that quotes the first of the tallied values, or none if there are no such values. */
export function about(
  code: ErrorCode,
  { count, first }: Tally,
  more: Doubt["params"] = {},
): Doubt[] {
  return count > 0 ? [{ code, params: { ...first, ...more } }] : [];
}
