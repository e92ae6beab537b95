import { z } from "zod";
import { snakeCase } from "@/app/api/_http/casing";

type Plain = Record<string, unknown>;

/**
 * Converts one of lib's input schemas to the API's snake_case property names. Its output has lib's
 * camelCase names again. `nested` replaces the schemas of properties that hold such objects
 * themselves.
 */
export function snakeCased<Schema extends z.ZodObject>(
  schema: Schema,
  nested: { [Name in keyof Schema["shape"]]?: z.ZodType } = {},
): z.ZodType<z.output<Schema>> {
  const shapes = Object.entries({ ...schema.shape, ...nested });
  const libNames = new Map(shapes.map(([name]) => [snakeCase(name), name]));
  const restore = (given: Plain) =>
    Object.fromEntries(Object.entries(given).map(([name, value]) => [libNames.get(name), value]));
  return z
    .strictObject(Object.fromEntries(shapes.map(([name, shape]) => [snakeCase(name), shape])))
    .transform(restore);
}
