import { db, type Transaction, transaction } from "@/db/connection";
import type { Actor } from "@/lib/access/actor";
import { countBatch, idsOfBatch } from "@/lib/datastore/batch";
import { unlessChanged } from "@/lib/datastore/steady";
import type { StoredRow } from "@/lib/datastore/update";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { datasetNotFound, getView } from "@/lib/dictionary/views";
import { Refusal } from "@/lib/errors/refusal";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { JobContext, JobKind } from "@/lib/jobs/kind";
import { type Change, changeRecords } from "@/lib/records/change";
import { takeTurn } from "@/lib/records/turn";
import type { Status } from "@/lib/records/types";
import { updateBatch } from "./batch";
import { getSummary, lockImport } from "./get-import";
import type { ImportSummary } from "./list-imports";

/** Also the size of a step. A larger batch is worked through by a job. */
const ROWS_AT_ONCE = 5000;

/** Something done to all records of a finished import, in one transaction. */
export interface BatchWork {
  /** Of its job. */
  name: string;
  /** It takes the import back, and so also gets the records that the import changed. */
  undoes?: boolean;
  /** Gets the records in steps, locked and without their values. */
  run(change: Change, steps: AsyncIterable<StoredRow[]>, batchId: number): Promise<void>;
}

export type BatchJob = JobKind<{ id: number }, null>;

function datasetOf({ dataset, id }: ImportSummary): number {
  if (!dataset) throw datasetNotFound(`#${id}`);
  return dataset.id;
}

/** How many of an import's records have each status now. */
export async function recordsOfImport(
  actor: Actor,
  summary: ImportSummary,
): Promise<Record<Status, number>> {
  const view = await getView(actor, datasetOf(summary));
  return unlessChanged([view], countBatch(db(), view.dataset, summary.id));
}

async function perform(
  tx: Transaction,
  actor: Actor,
  summary: ImportSummary,
  work: BatchWork,
  job?: JobContext<null>,
): Promise<void> {
  const locked = await lockDataset(tx, actor, datasetOf(summary), "records");
  const ids = await idsOfBatch(tx, locked.view.dataset, summary.id, work.undoes);
  async function* steps(change: Change) {
    if (job) await takeTurn(change);
    for (let done = 0; done < ids.length; done += ROWS_AT_ONCE) {
      job?.progress(done, ids.length);
      yield await change.lockMetadata(ids.slice(done, done + ROWS_AT_ONCE));
      job?.signal.throwIfAborted();
    }
  }
  const stamp = work.undoes ? { batchId: summary.id, undo: true } : {};
  await changeRecords(tx, locked, (change) => work.run(change, steps(change), summary.id), stamp);
  await job?.finish(tx, null);
}

export function jobFor(work: BatchWork): BatchJob {
  return {
    name: work.name,
    async run({ id }, job) {
      const summary = await getSummary(db(), job.actor, id);
      await transaction((tx) => perform(tx, job.actor, summary, work, job), { pool: "bulk" });
      return null;
    },
  };
}

function requireFinished({ status, undoneAt }: ImportSummary): void {
  if (undoneAt) throw new Refusal("conflict", "import_undone");
  if (status === "done") return;
  if (status === "open") throw new Refusal("conflict", "import_still_open");
  const stored = status !== "draft" && status !== "comparing" && status !== "failed";
  throw new Refusal("conflict", stored ? "import_busy" : "import_not_done");
}

/** Does the work at once, or starts its job. `check` may refuse first. */
export async function beginWork(
  actor: Actor,
  id: number | string,
  work: BatchWork,
  check?: (summary: ImportSummary) => Promise<void>,
): Promise<void> {
  const found = await getSummary(db(), actor, id);
  requireFinished(found);
  await check?.(found);
  await transaction(async (tx) => {
    // The dataset first, as everything that destroys one locks it before its batches.
    await lockDataset(tx, actor, datasetOf(found), "records", IN_A_REQUEST);
    const summary = await lockImport(tx, actor, id);
    requireFinished(summary);
    const { created, updated, suspended, conflicts } = summary;
    const large = created + (work.undoes ? updated + suspended + conflicts : 0) > ROWS_AT_ONCE;
    const jobId = large ? await enqueueJob(tx, actor, jobFor(work), { id: summary.id }) : null;
    await updateBatch(tx, summary.id, { jobId });
    if (!large) await perform(tx, actor, summary, work);
  });
}
