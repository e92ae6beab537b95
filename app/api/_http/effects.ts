import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import type { Affected, Effects, FieldEffects } from "@/lib/dictionary/type-change/effects";
import { DATE_ORDERS, DECIMAL_MARKS } from "@/lib/model/values/parse";
import { FIELD_TYPES, FORMATS } from "@/lib/model/values/types";

const reason = z.object({ code: z.string(), detail: z.string() });
const value = z.string().nullable();

const affected = z
  .object({
    count: z.int(),
    examples: z.array(
      z.object({ record: z.int(), before: value, after: value, problem: reason.optional() }),
    ),
  })
  .meta({ id: "Affected" });

const fieldEffects = z
  .object({
    field: z.string(),
    type: z.object({ from: z.enum(FIELD_TYPES), to: z.enum(FIELD_TYPES) }),
    format: z.object({ from: z.enum(FORMATS), to: z.enum(FORMATS) }).nullable(),
    rewritten: affected,
    altered: affected,
    emptied: affected,
    restored: z.boolean(),
  })
  .meta({ id: "FieldEffects" });

const namedField = z.object({ dataset: z.string(), field: z.string() });

/**
 * The effects of changing a field's type. They are the reply to a preview, and a part of some
 * problem documents.
 */
export const effectsShape = z
  .object({
    losses: z.object({ altered: z.int(), emptied: z.int(), links: z.int(), keys: z.int() }),
    needs_confirmation: z.boolean(),
    obstacle: reason.nullable(),
    decimal: z.enum(DECIMAL_MARKS).nullable(),
    date_order: z.enum(DATE_ORDERS).nullable(),
    values: fieldEffects,
    derived: z.array(fieldEffects),
    references: z.array(
      z.object({ from: namedField, to: namedField, lost: affected, changed: affected }),
    ),
    key: z
      .object({ fields: z.array(z.string()), colliding: affected, emptied: z.int() })
      .nullable(),
    conflicts: z.object({ count: z.int(), unfit: z.int() }),
    history_entries: z.int(),
    mapped_column: value,
    complete: z.boolean(),
    fingerprint: z.string(),
  })
  .meta({ id: "Effects" });

function reasonJson(problem: Problem): z.input<typeof reason> {
  return { code: problem.code, detail: describeProblem(problem) };
}

function affectedJson({ count, examples }: Affected): z.input<typeof affected> {
  const described = examples.map(({ problem, ...example }) => ({
    ...example,
    problem: problem && reasonJson(problem),
  }));
  return { count, examples: described };
}

function fieldEffectsJson({ title: _, ...effects }: FieldEffects): z.input<typeof fieldEffects> {
  const { rewritten, altered, emptied } = effects;
  return {
    ...effects,
    rewritten: affectedJson(rewritten),
    altered: affectedJson(altered),
    emptied: affectedJson(emptied),
  };
}

export function effectsJson(effects: Effects): z.input<typeof effectsShape> {
  const { obstacle, reading, key } = effects;
  return {
    losses: effects.losses,
    needs_confirmation: effects.loses,
    obstacle: obstacle && reasonJson(obstacle),
    decimal: reading.decimal,
    date_order: reading.order,
    values: fieldEffectsJson(effects.own),
    derived: effects.derived.map(fieldEffectsJson),
    references: effects.references.map(({ lost, changed, ...ends }) => ({
      ...ends,
      lost: affectedJson(lost),
      changed: affectedJson(changed),
    })),
    key: key && { ...key, colliding: affectedJson(key.colliding) },
    conflicts: effects.conflicts,
    history_entries: effects.history,
    mapped_column: effects.column,
    complete: effects.complete,
    fingerprint: effects.fingerprint,
  };
}
