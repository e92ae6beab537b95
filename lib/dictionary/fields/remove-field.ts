import { eq } from "drizzle-orm";
import { fields } from "@/db/schema/dictionary";
import { Refusal } from "@/lib/base/errors/refusal";
import { storeOrder } from "@/lib/base/reorder";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import { auditField, touchDataset } from "../audit";
import { lockDataset } from "../lock";
import { beginRewrite, inChangeTransaction, type RewriteOptions, rewriteRecords } from "../rewrite";
import { dependentsOf } from "./expressions";
import { type FieldOutcome, getField } from "./field-outcome";
import { logLostReferences } from "./remove-references";
import { blockedBy } from "./retype";
import { forgetHistory } from "./store-field";

/** Removes a field for good, with its values, its search words and its part of the history. */
export async function removeField(
  actor: Actor,
  dataset: string | number,
  which: string | number,
  options: RewriteOptions = {},
  announcedReferences?: readonly number[],
): Promise<FieldOutcome> {
  requireSomewhere(actor, "edit_dataset_description");
  return inChangeTransaction(options, async (tx) => {
    const locked = await lockDataset(tx, actor, dataset, "structure", options);
    requireRight(locked.view, "edit_dataset_description");
    const { description, view } = locked;
    const field = getField(view, which);
    const [dependent] = await dependentsOf(description.fields, field);
    if (dependent) {
      const { code, params } = blockedBy(view, dependent, "field_in_use");
      throw new Refusal("conflict", code, params);
    }
    await logLostReferences(tx, locked, [field], announcedReferences);
    await beginRewrite(tx, view.dataset, options);
    const others = description.fields.filter(({ id }) => id !== field.id);
    await tx.delete(fields).where(eq(fields.id, field.id));
    await storeOrder(tx, fields, others);
    await forgetHistory(tx, field);
    await auditField(tx, actor, field, "removed");
    await rewriteRecords(tx, { ...description, fields: others }, options);
    if (!field.hidden) await touchDataset(tx, view.dataset);
    return { dataset: view.dataset, field, alsoHidden: [] };
  });
}
