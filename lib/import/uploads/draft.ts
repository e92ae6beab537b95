// A draft is an uploaded file with the editor's choices so far in the import wizard. This module
// opens, changes and discards drafts.

import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction, transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { storable } from "@/lib/base/i18n/text-schemas";
import { getView } from "@/lib/dictionary/reading/views";
import { TITLE_LENGTH } from "@/lib/dictionary/schemas";
import type { Actor } from "@/lib/model/access/actor";
import { type Batch, updateBatch } from "../batches/batch";
import { lockImport, ownBatch } from "../batches/get-import";
import type { ImportStatus } from "../batches/list-imports";
import { type Choices, choicesSchema } from "../choices";
import { savedFromOwnFile, savedFromPlan } from "../mapping/saved-mapping";
import { getSavedSettings, savedSettingsFor, saveSettings } from "../mapping/saved-settings";
import { ownFileOf } from "../read/own-files";
import { previewUpload, targetView } from "./preview";
import { removeFile } from "./stored-files";
import { uploadedFile } from "./uploads";

export const labelsSchema = z.object({
  title: storable(TITLE_LENGTH).optional(),
  source: storable(2000).optional(),
});

/** Resets what a batch stores about its last attempt. */
export const NO_OUTCOME = {
  rejectedCount: 0,
  warnings: [],
  badValues: [],
  problem: null,
  comparison: null,
};

/**
 * Locks the actor's own import until the transaction ends, and refuses it unless it has one of
 * these statuses.
 */
export async function lockOwnImport(
  tx: Transaction,
  actor: Actor,
  id: number,
  ...statuses: ImportStatus[]
): Promise<Batch> {
  await ownBatch(actor, id, tx);
  const { status } = await lockImport(tx, actor, id);
  if (!statuses.includes(status)) throw new Refusal("conflict", "import_moved_on");
  return ownBatch(actor, id, tx);
}

/**
 * When the target changes to another dataset, adds that dataset's saved reading settings to the
 * choices.
 */
async function withSavedReading(actor: Actor, batch: Batch, choices: Choices): Promise<Choices> {
  const view = await targetView(actor, choices);
  const { target: before = {} } = batch.choices as { target?: { datasetId?: number } };
  if (!view || view.dataset.id === before.datasetId) return choices;
  const saved = await savedSettingsFor(actor, view.dataset.id, uploadedFile(batch));
  return { ...choices, settings: { ...saved?.reading, ...choices.settings } };
}

/** Makes a finished upload a draft. Without a `datasetId` it is for a new dataset. */
export async function openDraft(
  actor: Actor,
  id: number,
  input: z.input<typeof labelsSchema> & { datasetId?: number | undefined; settings?: object },
): Promise<void> {
  const batch = await ownBatch(actor, id);
  if (batch.state !== "uploading") throw new Refusal("conflict", "import_moved_on");
  const labels = validate(labelsSchema, input);
  const { datasetId, settings = {} } = input;
  const title = labels.title || batch.fileName.replace(/\.\w{1,4}$/, "").replaceAll("_", " ");
  const target = datasetId === undefined ? { title, identifier: "" } : { datasetId };
  const given = validate(choicesSchema, { target, settings });
  const choices = await withSavedReading(actor, batch, given);
  await updateBatch(db(), id, { state: "draft", ...labels, choices });
}

/** Keeps the choices, so that the draft opens with them again. Returns them as they now stand. */
export async function reviseDraft(actor: Actor, id: number, input: unknown): Promise<Choices> {
  const batch = await ownBatch(actor, id);
  const choices = await withSavedReading(actor, batch, validate(choicesSchema, input));
  await transaction(async (tx) => {
    await lockOwnImport(tx, actor, id, "draft");
    await updateBatch(tx, id, { choices, comparison: null, jobId: null });
  });
  return choices;
}

/** Makes a draft's mapping, key and reading settings those of its dataset. */
export async function saveDraftSettings(actor: Actor, id: number, input: unknown): Promise<void> {
  const batch = await ownBatch(actor, id);
  const choices = validate(choicesSchema, input);
  if (!("datasetId" in choices.target)) throw new Refusal("conflict", "import_moved_on");
  const { plan, analysis, problem, keyed } = await previewUpload(actor, batch, choices);
  if (problem) throw new Refusal("invalid", problem.code, problem.params);
  const saved = savedFromPlan(plan, analysis, choices.settings);
  const { datasetId } = choices.target;
  const own = await ownFileOf(uploadedFile(batch));
  if (!own) return saveSettings(actor, datasetId, { ...saved, ...keyed });
  const before = await getSavedSettings(await getView(actor, datasetId));
  await saveSettings(actor, datasetId, { ...savedFromOwnFile(before, saved, own), key: keyed.key });
}

/** Makes a failed import a draft again, with the same upload. */
export function reopenImport(actor: Actor, id: number): Promise<void> {
  return transaction(async (tx) => {
    await lockOwnImport(tx, actor, id, "failed");
    await updateBatch(tx, id, { state: "draft", datasetId: null, jobId: null, ...NO_OUTCOME });
    await removeFile(tx, id, "rejected");
  });
}

/** Deletes a draft or a failed import, with its files. */
export function discardImport(actor: Actor, id: number): Promise<void> {
  return transaction(async (tx) => {
    await lockOwnImport(tx, actor, id, "draft", "failed");
    await tx.delete(batches).where(eq(batches.id, id));
  });
}
