import { eq, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Field } from "@/lib/model/dataset";
import { auditField, touchDatasets } from "../audit";
import type { LockedDataset } from "../lock";
import { referencesTo } from "../reading/references";

/**
 * Writes an audit entry for each reference that is lost because these fields are about to be
 * removed. `announced` has the ids of the referring fields that the confirmation dialog named. If
 * the actor now sees another one, the removal is refused.
 */
export async function logLostReferences(
  tx: Transaction,
  { view }: LockedDataset,
  removed: readonly Field[],
  announced?: readonly number[],
): Promise<void> {
  const ids = removed.map(({ id }) => id);
  // Storing a reference locks its target, so after this lock no new reference can appear.
  await tx.select({ id: fields.id }).from(fields).where(inArray(fields.id, ids)).for("update");
  if (announced) {
    const seen = await referencesTo(tx, view, removed);
    if (seen.some(({ referrer }) => !announced.includes(referrer.field.id))) {
      throw new Refusal("conflict", "references_changed");
    }
  }
  const referrers = await tx
    .select()
    .from(fields)
    .where(inArray(fields.targetId, ids))
    .orderBy(fields.id);
  for (const referrer of referrers.filter(({ id }) => !ids.includes(id))) {
    const target = removed.find(({ id }) => id === referrer.targetId) as Field;
    const wasPublic = view.dataset.published && !target.hidden;
    // The log shows `references` only to those who may see hidden datasets and fields.
    const property = wasPublic ? "removedTarget" : "references";
    const name = `${view.dataset.identifier}.${target.identifier}`;
    await auditField(tx, view.actor, referrer, "changed", { [property]: [name, null] });
    if (wasPublic && !referrer.hidden) await touchDatasets(tx, eq(datasets.id, referrer.datasetId));
  }
}
