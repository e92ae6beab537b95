import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { Transaction } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { mergeTexts } from "@/lib/base/i18n/text-schemas";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import { addColumns, lockTable } from "@/lib/datastore/schema";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import { type Description, type Field, isDerived, isHidden } from "@/lib/model/dataset";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import { auditField, touchDataset } from "../audit";
import { type LockedDataset, lockDataset, withView } from "../lock";
import { identifierTaken } from "../rename";
import { inChangeTransaction, type RewriteOptions, rewriteRecords } from "../rewrite";
import { type FieldInput, newFieldSchema } from "../schemas";
import { checkExpression } from "./expressions";
import { type FieldOutcome, outcomeOf } from "./field-outcome";
import { storeReference } from "./store-reference";
import { requireSuitable } from "./typing";

/** Describes the fields and adds their columns. The caller has checked the right and the lock. */
export async function appendFields(
  tx: Transaction,
  actor: Actor,
  description: Description,
  inputs: z.output<typeof newFieldSchema>[],
  options: RewriteOptions = {},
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
  for (const former of description.fields.flatMap((field) => field.formerIdentifiers))
    taken.add(former);
  const { id: datasetId, slotCount } = description.dataset;
  const lastPosition = description.fields.at(-1)?.position ?? 0;
  const rows = inputs.map(({ references: _, targetId: _id, ...input }, index) => {
    const title = localize(input.title ?? {}, FIRST_LOCALE);
    const identifier = input.identifier ?? suggestIdentifier(title, taken);
    taken.add(identifier);
    return {
      ...input,
      datasetId,
      identifier,
      title: title ? input.title : { [FIRST_LOCALE]: identifier },
      formatTranslations: mergeTexts({}, input.formatTranslations),
      type: input.type ?? "string",
      slot: slotCount + index + 1,
      position: lastPosition + index + 1,
    };
  });
  const added = await tx.insert(fields).values(rows).returning();
  // Whoever adds a hidden field may use it in an expression that they add with it.
  const usable = [...withView(actor, description).view.fields, ...added];
  for (const [at, field] of added.entries()) {
    if (field.expression === null) continue;
    const { type, inputs: read } = await checkExpression(
      tx,
      usable,
      field.expression,
      inputs[at]?.type,
    );
    const settled = { type, required: false, hidden: field.hidden || read.some(isHidden) };
    added[at] = { ...field, ...settled };
    await tx.update(fields).set(settled).where(eq(fields.id, field.id));
  }
  const dataset = { ...description.dataset, slotCount: slotCount + added.length };
  for (const [at, field] of added.entries()) {
    requireSuitable(field.format, field.type);
    await auditField(tx, actor, field, "created");
    const references = inputs[at]?.targetId ?? inputs[at]?.references;
    if (references) added[at] = (await storeReference(tx, actor, field, references)).field;
  }
  const extended = { ...description, dataset, fields: [...description.fields, ...added] };
  if (added.some(isDerived)) {
    await rewriteRecords(tx, extended, options);
  } else {
    await lockTable(tx, dataset, options);
    await addColumns(tx, dataset, added);
  }
  await tx.update(datasets).set({ slotCount: dataset.slotCount }).where(eq(datasets.id, datasetId));
  if (!added.every(isHidden)) await touchDataset(tx, dataset);
  return extended;
}

export async function addFields(
  actor: Actor,
  dataset: string | number,
  inputs: FieldInput[],
  tx: Transaction,
  options: RewriteOptions = {},
): Promise<LockedDataset> {
  requireSomewhere(actor, "edit_dataset_description");
  const parsed = inputs.map((input) => validate(newFieldSchema, input));
  const { description, view } = await lockDataset(tx, actor, dataset, "structure", options);
  requireRight(view, "edit_dataset_description");
  return withView(actor, await appendFields(tx, actor, description, parsed, options));
}

/** Adds one field as the last, in a transaction of its own. */
export function addField(
  actor: Actor,
  dataset: string | number,
  input: FieldInput,
  options: RewriteOptions = {},
): Promise<FieldOutcome> {
  return inChangeTransaction(options, async (tx) => {
    const { description } = await addFields(actor, dataset, [input], tx, options);
    const added = description.fields.at(-1) as Field;
    return outcomeOf(actor, description, added, added.hidden && !input.hidden ? [added] : []);
  });
}
