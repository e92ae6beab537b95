import { z } from "zod";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { issueProblem } from "@/lib/base/errors/validate";

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  return z.coerce.number().int().min(min).max(max);
}

/**
 * A refusal of one URL parameter. Pages and APIs report the problem under that parameter's name.
 */
export function badParameter(parameter: string, problem: Problem): Refusal {
  return new Refusal("bad_argument", "bad_parameter", { parameter }, { [parameter]: problem });
}

function isList(schema: z.ZodType): boolean {
  return (schema instanceof z.ZodOptional ? schema.unwrap() : schema) instanceof z.ZodArray;
}

/** Reads the parameters that the schema names. An empty one, as forms send it, counts as absent. */
export function parseParameters<Schema extends z.ZodObject>(
  schema: Schema,
  params: URLSearchParams,
): z.output<Schema> {
  const given: Record<string, string | string[] | undefined> = {};
  for (const [name, shape] of Object.entries<z.ZodType>(schema.shape)) {
    const values = params.getAll(name).filter((value) => value !== "");
    if (values.length === 0) continue;
    if (values.length > 1 && !isList(shape)) throw badParameter(name, { code: "value_repeated" });
    given[name] = isList(shape) ? values : values[0];
  }
  const result = schema.safeParse(given, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw badParameter(
    String(issue?.path[0]),
    issue ? issueProblem(issue) : { code: "value_invalid" },
  );
}
