import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { Transaction } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import { type Actor, requireRight } from "@/lib/access/actor";
import { addColumns } from "@/lib/datastore/ddl";
import { Refusal } from "@/lib/errors/refusal";
import { validate } from "@/lib/errors/validate";
import { FIRST_LOCALE, localize } from "@/lib/i18n/texts";
import { LIMITS } from "@/lib/limits";
import { suggestIdentifier } from "./identifier";
import { type LockedDataset, lockDataset, withView } from "./lock";
import { type FieldInput, fieldSchema } from "./schemas";
import type { Description } from "./types";

export function identifierTaken(identifier: string): Refusal {
  const problem = { code: "identifier_taken", params: { identifier } } as const;
  return new Refusal("conflict", problem.code, problem.params, { identifier: problem });
}

/** Describes the fields and adds their columns. The caller has checked the right and the lock. */
export async function appendFields(
  tx: Transaction,
  description: Description,
  inputs: z.output<typeof fieldSchema>[],
): Promise<Description> {
  if (inputs.length === 0) return description;
  if (description.fields.length + inputs.length > LIMITS.fields) {
    throw new Refusal("invalid", "too_many_fields", { max: LIMITS.fields });
  }
  const taken = new Set(description.fields.map((field) => field.identifier));
  for (const { identifier } of inputs) {
    if (identifier && taken.has(identifier)) throw identifierTaken(identifier);
    if (identifier) taken.add(identifier);
  }
  const { id: datasetId, slotCount } = description.dataset;
  const lastPosition = description.fields.at(-1)?.position ?? 0;
  const rows = inputs.map((input, index) => {
    const title = localize(input.title ?? {}, FIRST_LOCALE);
    const identifier = input.identifier ?? suggestIdentifier(title, taken);
    taken.add(identifier);
    return {
      ...input,
      datasetId,
      identifier,
      title: title ? input.title : { [FIRST_LOCALE]: identifier },
      type: input.type ?? "string",
      slot: slotCount + index + 1,
      position: lastPosition + index + 1,
    };
  });
  const added = await tx.insert(fields).values(rows).returning();
  const dataset = { ...description.dataset, slotCount: slotCount + added.length };
  await tx.update(datasets).set({ slotCount: dataset.slotCount }).where(eq(datasets.id, datasetId));
  await addColumns(tx, dataset, added);
  return { ...description, dataset, fields: [...description.fields, ...added] };
}

export async function addFields(
  actor: Actor,
  dataset: string | number,
  inputs: FieldInput[],
  tx: Transaction,
): Promise<LockedDataset> {
  requireRight(actor, "edit_dataset_description");
  const parsed = inputs.map((input) => validate(fieldSchema, input));
  const { description } = await lockDataset(tx, actor, dataset, "structure");
  return withView(actor, await appendFields(tx, description, parsed));
}
