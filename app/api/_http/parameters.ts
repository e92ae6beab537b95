import type { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { isConditionName } from "@/lib/query/record-query";

/**
 * Unknown parameters are refused, because ignoring a mistyped filter would silently return the
 * wrong records.
 */
export function refuseUnknownParameters(
  params: URLSearchParams,
  known: z.ZodObject,
  conditions = false,
): void {
  for (const parameter of params.keys()) {
    if (parameter === "api_key" || Object.hasOwn(known.shape, parameter)) continue;
    if (conditions && isConditionName(parameter)) continue;
    throw new Refusal("bad_argument", "unknown_parameter", { parameter });
  }
}
