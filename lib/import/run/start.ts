import type { z } from "zod";
import { db, type Transaction, transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { suggestDatasetIdentifier } from "@/lib/dictionary/datasets/create-dataset";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import { getView, getViewFor } from "@/lib/dictionary/reading/views";
import { identifierTaken } from "@/lib/dictionary/rename";
import { datasetSchema } from "@/lib/dictionary/schemas";
import { enqueueJob } from "@/lib/jobs/jobs";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import { type Batch, updateBatch } from "../batches/batch";
import { earlierImport } from "../batches/earlier-import";
import { ownBatch } from "../batches/get-import";
import {
  type Choices,
  choicesSchema,
  type ImportRequest,
  importRequestSchema,
  needsAnswer,
} from "../choices";
import type { FileComparison } from "../keyed/compare-job";
import { compareJob } from "../keyed/compare-job";
import { type KeyOptions, keyFields } from "../keyed/key";
import { namesOf } from "../mapping/follow-fields";
import type { Warning } from "../read/settings";
import { labelsSchema, lockOwnImport, NO_OUTCOME } from "../uploads/draft";
import { previewUpload } from "../uploads/preview";
import { receiveUpload, type Upload } from "../uploads/uploads";
import { doubtName, isValueDoubt } from "./doubts";
import { importJob } from "./import-job";

async function enqueue(
  tx: Transaction,
  actor: Actor,
  id: number,
  request: ImportRequest,
): Promise<void> {
  const datasetId = "datasetId" in request.target ? request.target.datasetId : null;
  const jobId = await enqueueJob(tx, actor, importJob, { id });
  await updateBatch(tx, id, {
    state: "started",
    datasetId,
    choices: request,
    jobId,
    ...NO_OUTCOME,
  });
}

async function settledTarget(actor: Actor, { target }: Choices): Promise<Choices["target"]> {
  if ("datasetId" in target) return target;
  const { title } = target;
  if (!title) throw new Refusal("invalid", "dataset_title_missing");
  const identifier = target.identifier || (await suggestDatasetIdentifier(actor, title));
  validate(datasetSchema, { title, identifier });
  if (await loadDescription(db(), identifier)) throw identifierTaken(identifier);
  return { title, identifier };
}

/**
 * The choices completed with what the preview filled in. Refuses them if an import could not start.
 */
async function settledChoices(
  actor: Actor,
  batch: Batch,
  input: unknown,
): Promise<{ choices: Choices; warnings: Warning[] }> {
  const choices = validate(choicesSchema, input);
  const { mapping, keyed, plan, problem } = await previewUpload(actor, batch, choices);
  if (problem) throw new Refusal("invalid", problem.code, problem.params);
  if (plan.warnings.some(needsAnswer)) throw new Refusal("invalid", "doubt_unanswered");
  if (plan.newFields.length > 0 && "datasetId" in choices.target) {
    requireSomewhere(actor, "edit_dataset_description");
  }
  const settled = validate(choicesSchema, { ...choices, ...keyed, mapping });
  return { choices: settled, warnings: plan.warnings };
}

const updatesByKey = ({ target, key }: Choices) => "datasetId" in target && Boolean(key?.length);

/** Queues the dry run of a draft that updates by key. The job stores its result on the draft. */
export async function compareDraft(actor: Actor, id: number, input: unknown): Promise<void> {
  const { choices } = await settledChoices(actor, await ownBatch(actor, id), input);
  if (!updatesByKey(choices)) throw new Refusal("invalid", "missing_needs_key");
  await transaction(async (tx) => {
    await lockOwnImport(tx, actor, id, "draft");
    const jobId = await enqueueJob(tx, actor, compareJob, { id });
    await updateBatch(tx, id, { choices, jobId, comparison: null });
  });
}

interface StartOptions extends Pick<ImportRequest, "skipInvalid" | "locale"> {
  /**
   * Confirms a file that was imported before. An import by key needs no confirmation, since it adds
   * no duplicates.
   */
  again?: boolean | undefined;
}

/** Runs a draft as its preview shows it. */
export async function startImport(
  actor: Actor,
  id: number,
  input: unknown,
  { again, ...options }: StartOptions = {},
): Promise<void> {
  const batch = await ownBatch(actor, id);
  const { choices, warnings } = await settledChoices(actor, batch, input);
  const { sheet } = choices.settings;
  if (!again && !updatesByKey(choices) && (await earlierImport(actor, batch, { sheet }))) {
    throw new Refusal("conflict", "repeat_unconfirmed");
  }
  const target = await settledTarget(actor, choices);
  const view = "datasetId" in target ? await getView(actor, target.datasetId) : undefined;
  const chosenAmong = view && namesOf(view.fields);
  const compared = (batch.comparison as FileComparison | null)?.warnings ?? [];
  const asked = {
    ...choices,
    ...options,
    target,
    chosenAmong,
    shownDoubts: [...warnings, ...compared].filter(isValueDoubt).map(doubtName),
    unknownColumns: "skip",
    attended: true,
  };
  await transaction(async (tx) => {
    await lockOwnImport(tx, actor, id, "draft");
    await enqueue(tx, actor, id, validate(importRequestSchema, asked));
  });
}

export const retrySchema = importRequestSchema
  .pick({ skipInvalid: true, settings: true, acceptDoubts: true })
  .partial();

/** Runs a failed import again: for its good rows alone, or with the answer to a doubt. */
export async function retryImport(actor: Actor, id: number, input: unknown): Promise<void> {
  const changes = validate(retrySchema, input);
  await transaction(async (tx) => {
    const request = (await lockOwnImport(tx, actor, id, "failed")).choices as ImportRequest;
    const settings = { ...request.settings, ...changes.settings };
    await enqueue(tx, actor, id, { ...request, ...changes, settings });
  });
}

type Unattended = Pick<ImportRequest, "settings" | "unknownColumns" | "skipInvalid" | "publish"> &
  KeyOptions &
  z.input<typeof labelsSchema>;

/** Stores a file and imports it into a dataset with no questions asked. Returns the import's id. */
export async function importUpload(
  actor: Actor,
  dataset: string | number,
  upload: Upload,
  options: Unattended,
): Promise<number> {
  requireSomewhere(actor, "import_from_file");
  const view = await getViewFor(actor, dataset, "import_from_file");
  const datasetId = view.dataset.id;
  // Check the key before the file is uploaded, unless the file may add the key's fields.
  if (view.fields.length > 0 && options.unknownColumns !== "add") {
    keyFields(view.fields, options.key ?? []);
  }
  if (options.publish) requireRight(view, "edit_record_metadata");
  if (options.unknownColumns === "add") requireRight(view, "edit_dataset_description");
  const labels = validate(labelsSchema, options);
  const request = validate(importRequestSchema, {
    ...options,
    target: { datasetId },
    chosenAmong: namesOf(view.fields),
  });
  return receiveUpload(actor, upload, (id) =>
    transaction(async (tx) => {
      await updateBatch(tx, id, labels);
      await enqueue(tx, actor, id, request);
    }),
  );
}
