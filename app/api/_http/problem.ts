import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import { snakeCase } from "./casing";
import { effectsJson, effectsShape } from "./effects";
import type { ApiFailure } from "./failure";

export const PROBLEM_TYPE = "application/problem+json";

/** A problem document of RFC 9457. Programs tell problems apart by `code`. */
export const problemShape = z
  .object({
    type: z.literal("about:blank"),
    title: z.string(),
    status: z.int(),
    code: z.string(),
    detail: z.string(),
    errors: z
      .array(z.object({ field: z.string(), code: z.string(), detail: z.string() }))
      .optional(),
    effects: effectsShape.optional(),
  })
  .meta({ id: "Problem" });

function isUnknown({ code }: Problem): boolean {
  return code === "unknown_property" || code === "unknown_field";
}

export function problemResponse(failure: ApiFailure): Response {
  const fields = Object.entries(failure.fields);
  const [, unknown] = fields.find(([, problem]) => isUnknown(problem)) ?? [];
  const status = unknown ? 400 : failure.status;
  const cause = unknown ?? failure;
  const errors = fields.map(([name, problem]) => ({
    // lib names its inputs in camelCase, and the API in snake_case. An unknown name is returned
    // exactly as the caller sent it.
    field: isUnknown(problem) ? name : snakeCase(name),
    code: problem.code,
    detail: describeProblem(problem),
  }));
  const body: z.input<typeof problemShape> = {
    type: "about:blank",
    title: STATUS_CODES[status] ?? "",
    status,
    code: cause.code,
    detail: describeProblem(cause),
    errors: errors.length > 0 ? errors : undefined,
    effects: failure.effects && effectsJson(failure.effects),
  };
  return Response.json(body, {
    status,
    headers: { ...failure.headers, "Content-Type": PROBLEM_TYPE },
  });
}
