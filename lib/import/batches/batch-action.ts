// Runs an action, such as publishing or undoing, on all records of a finished import: within the
// request for a small import, and as a job for a large one.

import { db, type Transaction, transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { countBatch, idsOfBatch } from "@/lib/datastore/read";
import { detectStaleView } from "@/lib/datastore/snapshot";
import type { StoredRow } from "@/lib/datastore/write";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { datasetNotFound, getView } from "@/lib/dictionary/reading/views";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { JobContext, JobKind } from "@/lib/jobs/kind";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import type { Dataset } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { lockForBulkWrite } from "@/lib/records/write/bulk-write-lock";
import { type Change, changeRecords } from "@/lib/records/write/change";
import type { UndoCounts } from "../undo/counts";
import { updateBatch } from "./batch";
import { getSummary, lockImport } from "./get-import";
import type { ImportSummary } from "./list-imports";

/** An import with more records than this is handled by a job, this many records at a time. */
const ROWS_AT_ONCE = 5000;

interface BatchInput {
  id: number;
  /** The counts that the undo dialog showed. The undo is refused if they no longer hold. */
  announced?: UndoCounts | undefined;
}

/** Something done to all records of a finished import, in one transaction. */
export interface BatchAction {
  /** The name of the job that runs it for a large import. */
  name: string;
  /**
   * True for an undo, which needs the records that the import changed as well as those it added.
   */
  undoes?: boolean;
  /** Gets the records in steps, locked and without their values. */
  run(change: Change, steps: AsyncIterable<StoredRow[]>, input: BatchInput): Promise<void>;
}

export type BatchJob = JobKind<BatchInput, null>;

export function datasetOf({ dataset, id }: ImportSummary): number {
  if (!dataset) throw datasetNotFound(`#${id}`);
  return dataset.id;
}

/** How many of an import's records have each status now. */
export async function recordsOfImport(
  actor: Actor,
  summary: ImportSummary,
): Promise<Record<Status, number>> {
  const view = await getView(actor, datasetOf(summary));
  return detectStaleView([view], countBatch(db(), view.dataset, summary.id));
}

/** The ids of the records that the action applies to, in ascending order and in steps. */
export async function* idsInSteps(
  tx: Transaction,
  dataset: Dataset,
  batchId: number,
  action: BatchAction,
  job?: JobContext<null>,
): AsyncGenerator<number[]> {
  const ids = await idsOfBatch(tx, dataset, batchId, action.undoes);
  for (let done = 0; done < ids.length; done += ROWS_AT_ONCE) {
    job?.progress(done, ids.length);
    yield ids.slice(done, done + ROWS_AT_ONCE);
    job?.signal.throwIfAborted();
  }
}

async function perform(
  tx: Transaction,
  actor: Actor,
  summary: ImportSummary,
  action: BatchAction,
  input: BatchInput,
  job?: JobContext<null>,
): Promise<void> {
  const locked = await lockDataset(tx, actor, datasetOf(summary), "records");
  requireRight(locked.view, "import_from_file");
  async function* steps(change: Change) {
    if (job || action.undoes) await lockForBulkWrite(change);
    for await (const ids of idsInSteps(tx, locked.view.dataset, summary.id, action, job)) {
      yield await change.lockMetadata(ids);
    }
  }
  const stamp = action.undoes ? { batchId: summary.id, undo: true } : {};
  await changeRecords(tx, locked, (change) => action.run(change, steps(change), input), stamp);
  await job?.finish(tx, null);
}

export function jobForAction(action: BatchAction): BatchJob {
  return {
    name: action.name,
    async run(input, job) {
      const summary = await getSummary(db(), job.actor, input.id);
      await transaction((tx) => perform(tx, job.actor, summary, action, input, job), {
        pool: "bulk",
      });
      return null;
    },
  };
}

export function requireFinished({ status, undoneAt }: ImportSummary): void {
  if (undoneAt) throw new Refusal("conflict", "import_undone");
  if (status === "done") return;
  if (status === "open") throw new Refusal("conflict", "import_still_open");
  const stored = status !== "draft" && status !== "comparing" && status !== "failed";
  throw new Refusal("conflict", stored ? "import_busy" : "import_not_done");
}

/** Runs the action at once, or queues its job if the import is large. `check` may refuse first. */
export async function startBatchAction(
  actor: Actor,
  id: number | string,
  action: BatchAction,
  {
    check,
    announced,
  }: Omit<BatchInput, "id"> & { check?(found: ImportSummary): Promise<void> } = {},
): Promise<void> {
  const found = await getSummary(db(), actor, id);
  requireFinished(found);
  await check?.(found);
  await transaction(async (tx) => {
    // Lock the dataset before the batch. Destroying a dataset uses that order, so this avoids a
    // deadlock.
    await lockDataset(tx, actor, datasetOf(found), "records", IN_A_REQUEST);
    const summary = await lockImport(tx, actor, id);
    requireFinished(summary);
    const { created, updated, suspended, conflicts } = summary;
    const large = created + (action.undoes ? updated + suspended + conflicts : 0) > ROWS_AT_ONCE;
    const input = { id: summary.id, announced };
    const jobId = large ? await enqueueJob(tx, actor, jobForAction(action), input) : null;
    await updateBatch(tx, summary.id, { jobId });
    if (!large) await perform(tx, actor, summary, action, input);
  });
}
