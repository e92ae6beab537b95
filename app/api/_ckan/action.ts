// Declares an action of the CKAN-compatible API, and has the schemas of common argument types.

import { z } from "zod";
import { invalidValues, Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import type { Catalogue } from "@/lib/metadata/ckan/shapes";
import type { Actor } from "@/lib/model/access/actor";

export type Arguments = Record<string, unknown>;

export interface Context extends Catalogue {
  actor: Actor;
  /** The action's URL path, without its query. */
  path: string;
  given: Arguments;
}

export type Action = (context: Context) => Promise<unknown>;

/** Declares an action. An argument that is not in the shape is refused, never ignored. */
export function action<Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (args: z.output<z.ZodObject<Shape>>, context: Context) => Promise<unknown>,
): Action {
  const schema = z.object(shape);
  return (context) => {
    const unknown = Object.keys(context.given).filter((name) => !Object.hasOwn(shape, name));
    if (unknown.length === 0) return run(validate(schema, context.given), context);
    throw invalidValues(
      Object.fromEntries(unknown.map((name) => [name, { code: "argument_unsupported" }])),
    );
  };
}

export function notFound(): never {
  throw new Refusal("not_found", "nothing_with_this_id");
}

// A query string or a form can carry only text, so each of these schemas also accepts text.

export const text = z.preprocess(
  (given) => (typeof given === "number" ? String(given) : given),
  z.string(),
);

export const flag = z.union([z.boolean(), z.stringbool()]);

/** A boolean argument of which we support only one value. */
export function fixedFlag(position: boolean): z.ZodOptional<z.ZodType<boolean>> {
  return flag.pipe(z.literal(position)).optional();
}

export const count = z.coerce.number().int().min(0);

/** Larger values are lowered to the limit, as CKAN does. */
export function countUpTo(max: number, fallback: number): z.ZodType<number> {
  return count.transform((given) => Math.min(given, max)).default(fallback);
}

/** Accepts an array, or a list written as text: `a, b` or `["a", "b"]`. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  const split = (given: unknown) =>
    [given]
      .flat()
      .flatMap((part) => (typeof part === "string" ? part.split(",") : part))
      .map((part) => (typeof part === "string" ? part.replace(/^[\s["]+|[\s"\]]+$/g, "") : part))
      .filter((part) => part !== "");
  return z.preprocess(split, z.array(item));
}
