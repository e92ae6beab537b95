import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import type { Tally } from "./survey";

/** A warning about how a column is read. `params.setting` names the setting that would resolve it. */
export interface Doubt extends Problem {
  params: NonNullable<Problem["params"]> & { setting?: "decimal" | "dateOrder" };
}

/** A doubt that quotes the first of the tallied values, or none if there are no such values. */
export function doubtAbout(
  code: ErrorCode,
  { count, first }: Tally,
  more: Doubt["params"] = {},
): Doubt[] {
  return count > 0 ? [{ code, params: { ...first, ...more } }] : [];
}
