import type { z } from "zod";
import { db, type Transaction, transaction } from "@/db/connection";
import { type Actor, requireRight } from "@/lib/access/actor";
import { suggestDatasetIdentifier } from "@/lib/dictionary/create-dataset";
import { loadDescription } from "@/lib/dictionary/descriptions";
import { identifierTaken } from "@/lib/dictionary/rename";
import { datasetSchema } from "@/lib/dictionary/schemas";
import { getView } from "@/lib/dictionary/views";
import { Refusal } from "@/lib/errors/refusal";
import { validate } from "@/lib/errors/validate";
import type { Locale } from "@/lib/i18n/texts";
import { enqueueJob } from "@/lib/jobs/jobs";
import { updateBatch } from "./batch";
import { type Choices, choicesSchema, isRealDoubt, type Order, orderSchema } from "./choices";
import { labelsSchema, lockOwn, NO_OUTCOME } from "./draft";
import { earlierImport, ownBatch } from "./get-import";
import { importJob } from "./import-job";
import { previewUpload } from "./preview";
import { receiveUpload, type Upload } from "./uploads";

async function enqueue(tx: Transaction, actor: Actor, id: number, order: Order): Promise<void> {
  const datasetId = "datasetId" in order.target ? order.target.datasetId : null;
  const jobId = await enqueueJob(tx, actor, importJob, { id });
  await updateBatch(tx, id, { state: "started", datasetId, choices: order, jobId, ...NO_OUTCOME });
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

/** Runs a draft as its preview shows it. `again` agrees to a file that was imported before. */
export async function startImport(
  actor: Actor,
  id: number,
  input: unknown,
  { again, locale }: { again?: boolean | undefined; locale?: Locale } = {},
): Promise<void> {
  const batch = await ownBatch(actor, id);
  const choices = validate(choicesSchema, input);
  const { mapping, plan, problem } = await previewUpload(actor, batch, choices);
  if (problem) throw new Refusal("invalid", problem.code, problem.params);
  if (plan.warnings.some(isRealDoubt)) throw new Refusal("invalid", "doubt_unanswered");
  if (plan.newFields.length > 0 && "datasetId" in choices.target) {
    requireRight(actor, "edit_dataset_description");
  }
  if (!again && (await earlierImport(actor, batch))) {
    throw new Refusal("conflict", "repeat_unconfirmed");
  }
  const target = await settledTarget(actor, choices);
  const asked = { ...choices, target, mapping, unknownColumns: "skip", attended: true, locale };
  await transaction(async (tx) => {
    await lockOwn(tx, actor, id, "draft");
    await enqueue(tx, actor, id, validate(orderSchema, asked));
  });
}

export const retrySchema = orderSchema.pick({ skipInvalid: true, settings: true }).partial();

/** Runs a failed import again: for its good rows alone, or with the answer to a doubt. */
export async function retryImport(actor: Actor, id: number, input: unknown): Promise<void> {
  const changes = validate(retrySchema, input);
  await transaction(async (tx) => {
    const order = (await lockOwn(tx, actor, id, "failed")).choices as Order;
    const settings = { ...order.settings, ...changes.settings };
    await enqueue(tx, actor, id, { ...order, ...changes, settings });
  });
}

type Unattended = Pick<Order, "settings" | "unknownColumns" | "skipInvalid" | "publish"> &
  z.input<typeof labelsSchema>;

/** Stores a file and imports it into a dataset with no questions asked. Returns the import's id. */
export async function importUpload(
  actor: Actor,
  dataset: string | number,
  upload: Upload,
  options: Unattended,
): Promise<number> {
  requireRight(actor, "import_from_file");
  const datasetId = (await getView(actor, dataset)).dataset.id;
  if (options.publish) requireRight(actor, "edit_record_metadata");
  if (options.unknownColumns === "add") requireRight(actor, "edit_dataset_description");
  const labels = validate(labelsSchema, options);
  const order = validate(orderSchema, { ...options, target: { datasetId } });
  return receiveUpload(actor, upload, (id) =>
    transaction(async (tx) => {
      await updateBatch(tx, id, labels);
      await enqueue(tx, actor, id, order);
    }),
  );
}
