import { and, eq, inArray, notExists } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { categories, datasets } from "@/db/schema/dictionary";
import { recordHistory } from "@/db/schema/records";
import type { LockOptions } from "@/lib/datastore/schema";
import { dropStorage } from "@/lib/datastore/write";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { Dataset } from "@/lib/model/dataset";
import { auditCategory, auditDataset } from "../audit";
import { logLostReferences } from "../fields/remove-references";
import { lockDataset } from "../lock";
import { listViews } from "../reading/views";

/**
 * Only the history and the datastore's objects need explicit removal. All else that belongs to a
 * dataset has a foreign key that cascades.
 */
async function destroy(
  tx: Transaction,
  actor: Actor,
  which: string | number,
  lockOptions?: LockOptions,
  announcedReferences?: readonly number[],
): Promise<Dataset> {
  const locked = await lockDataset(tx, actor, which, "structure", lockOptions);
  requireRight(locked.view, "destroy_dataset");
  const { dataset, fields } = locked.description;
  await logLostReferences(tx, locked, fields, announcedReferences);
  await tx.delete(recordHistory).where(eq(recordHistory.datasetId, dataset.id));
  await tx.delete(datasets).where(eq(datasets.id, dataset.id));
  await auditDataset(tx, actor, dataset, "removed");
  await dropStorage(tx, dataset, lockOptions);
  return dataset;
}

/**
 * Removes a dataset with its records and all that refers to them. Only the audit log keeps a trace.
 */
export async function destroyDataset(
  actor: Actor,
  dataset: string | number,
  lockOptions?: LockOptions,
  announcedReferences?: readonly number[],
): Promise<Dataset> {
  requireSomewhere(actor, "destroy_dataset");
  return transaction((tx) => destroy(tx, actor, dataset, lockOptions, announcedReferences));
}

/**
 * Destroys the sample datasets and those of their categories that are left empty. Returns how many
 * datasets it destroyed.
 */
export async function destroySamples(actor: Actor): Promise<number> {
  requireSomewhere(actor, "destroy_dataset");
  const samples = (await listViews(actor))
    .map((view) => view.dataset)
    .filter(({ sample }) => sample);
  return transaction(async (tx) => {
    for (const { id } of samples) await destroy(tx, actor, id);
    const theirs = samples.flatMap(({ categoryId }) => categoryId ?? []);
    const members = tx.select().from(datasets).where(eq(datasets.categoryId, categories.id));
    const emptied = await tx
      .delete(categories)
      .where(and(inArray(categories.id, theirs), notExists(members)))
      .returning();
    for (const category of emptied) await auditCategory(tx, actor, category, "removed");
    return samples.length;
  });
}
