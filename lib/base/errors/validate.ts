// Validates input with zod, and turns zod's issues into problems that can be translated.

import type { z } from "zod";
import { type ErrorCode, invalidValues, type Problem } from "./refusal";

/** For `refine` and `check`: makes a zod issue carry one of our problems. */
export function failsWith(
  code: ErrorCode,
  params?: Problem["params"],
): { params: { problem: Problem } } {
  return { params: { problem: { code, params } } };
}

export function issueProblem(issue: z.core.$ZodIssue): Problem {
  if (issue.code === "custom" && issue.params?.problem) return issue.params.problem;
  if (issue.code === "too_big" && issue.origin === "string") {
    return { code: "value_too_long", params: { max: Number(issue.maximum) } };
  }
  if (issue.code === "too_small" && issue.origin === "string") {
    const min = Number(issue.minimum);
    return min === 1 ? { code: "value_required" } : { code: "value_too_short", params: { min } };
  }
  if (issue.code === "too_big") {
    const code = issue.origin === "array" ? "too_many_values" : "value_too_big";
    return { code, params: { max: Number(issue.maximum) } };
  }
  if (issue.code === "too_small" && issue.origin === "number") {
    return { code: "value_too_small", params: { min: Number(issue.minimum) } };
  }
  if (issue.code === "invalid_value") {
    return { code: "value_not_allowed", params: { allowed: issue.values.join(", ") } };
  }
  const missing = issue.code === "invalid_type" && "input" in issue && issue.input === undefined;
  return { code: missing ? "value_required" : "value_invalid" };
}

/** The first problem of each input, by its dotted path. */
function problemsByPath(error: z.ZodError): Record<string, Problem> {
  const problems = error.issues.flatMap((issue): [string, Problem][] =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => [
          [...issue.path, key].join("."),
          { code: "unknown_property", params: { name: key } },
        ])
      : [[issue.path.join("."), issueProblem(issue)]],
  );
  const firsts = problems.filter(([path], at) => problems.findIndex(([p]) => p === path) === at);
  return Object.fromEntries(firsts);
}

/** Parses the input of a write, or throws a refusal with a problem for each invalid property. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  throw invalidValues(problemsByPath(result.error));
}
