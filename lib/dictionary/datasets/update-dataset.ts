import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { changesBetween } from "@/lib/audit/record";
import { validate } from "@/lib/base/errors/validate";
import { mergeTexts } from "@/lib/base/i18n/text-schemas";
import type { LockOptions } from "@/lib/datastore/schema";
import { type Actor, requireSomewhere, requireSuperUser } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { auditDataset, touchDataset } from "../audit";
import { lockDataset, lockDatasetRow, withView } from "../lock";
import { loadDescription } from "../reading/descriptions";
import { datasetNotFound, getViewFor } from "../reading/views";
import { renameDataset } from "../rename";
import { type DatasetChanges, datasetChangesSchema, datasetSchema } from "../schemas";
import { chosenCategory } from "./create-dataset";

/**
 * Changes a dataset's description. Only a new identifier waits for running imports, because hiding
 * a dataset must work at once.
 */
export async function updateDataset(
  actor: Actor,
  dataset: string | number,
  input: DatasetChanges,
  lockOptions: LockOptions = {},
): Promise<DatasetView> {
  requireSomewhere(actor, "edit_dataset_description");
  const { identifier, ...given } = validate(datasetChangesSchema, input);
  const { id, identifier: present } = (await getViewFor(actor, dataset, "edit_dataset_description"))
    .dataset;
  const newName = identifier === present ? undefined : identifier;
  if (newName) requireSuperUser(actor);

  return transaction(async (tx) => {
    async function load() {
      const description = await loadDescription(tx, id);
      if (!description) throw datasetNotFound(dataset);
      return description;
    }
    if (newName) await lockDataset(tx, actor, id, "structure", lockOptions);
    await lockDatasetRow(tx, id, lockOptions);
    const before = (await load()).dataset;
    const wanted = validate(datasetSchema, {
      ...given,
      title: mergeTexts(before.title, given.title),
      description: mergeTexts(before.description, given.description),
      unitOfAnalysis: mergeTexts(before.unitOfAnalysis, given.unitOfAnalysis),
    });
    const changes = changesBetween(before, { ...wanted, identifier: newName });
    if (Object.keys(changes).length > 0) {
      await chosenCategory(tx, wanted.categoryId);
      // Publishing ends the creator's access to their draft, so that hiding the dataset later hides
      // it from them too.
      const stored = wanted.published ? { ...wanted, draftOwnerId: null } : wanted;
      await tx.update(datasets).set(stored).where(eq(datasets.id, id));
      await touchDataset(tx, before);
      await auditDataset(tx, actor, before, "changed", changes);
      if (newName && changes.identifier) await renameDataset(tx, before, newName, lockOptions);
    }
    return withView(actor, await load()).view;
  });
}
