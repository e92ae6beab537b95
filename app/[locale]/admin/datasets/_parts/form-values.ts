import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { LIMITS } from "@/lib/base/limits";
import { SWITCHES } from "@/lib/dictionary/schemas";
import type { Actor } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { isIdentifier } from "@/lib/model/text/identifier";

/** Extends a schema with the empty string, for a select or an input that may be left empty. */
export function orBlank<Schema extends z.ZodType<string, string>>(
  schema: Schema,
): z.ZodUnion<[Schema, z.ZodLiteral<"">]> {
  return z.union([schema, z.literal("")]);
}

/** An identifier in a form. If it is left empty, one is made from the title. */
export const identifierInput = z
  .string()
  .refine(
    (text) => text === "" || isIdentifier(text),
    failsWith("identifier_invalid", { max: LIMITS.identifierLength }),
  );

export type IdentifierMode = "new" | "changeable" | "fixed";

/**
 * Whether the identifier is being chosen for something new, can be changed (by a super user), or is
 * fixed.
 */
export function identifierModeOf(actor: Actor, existing?: object): IdentifierMode {
  if (!existing) return "new";
  return actor.superUser ? "changeable" : "fixed";
}

type Switch = (typeof SWITCHES)[number];

/** A field's visibility switches. Without a field, the defaults for a new one. */
export function switchesOf(field?: Field): Record<Switch, boolean> {
  const entries = SWITCHES.map((name) => [name, field?.[name] ?? name !== "hidden"]);
  return Object.fromEntries(entries);
}
