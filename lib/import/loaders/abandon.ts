import { eq } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { batchParts } from "@/db/schema/loaders";
import type { Problem } from "@/lib/base/errors/refusal";
import { lockDataset } from "@/lib/dictionary/lock";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { JobKind } from "@/lib/jobs/kind";
import type { Actor } from "@/lib/model/access/actor";
import { changeRecords } from "@/lib/records/write/change";
import { updateBatch } from "../batches/batch";
import { IMPORT_JOBS } from "../batches/list-imports";
import { startClosing } from "./closing";
import { findLoad } from "./open";

const ABANDONED: Problem = { code: "import_abandoned" };

export const abandonJob: JobKind<{ id: number }, null> = {
  name: IMPORT_JOBS.abandoning,
  async run({ id }, job) {
    const { datasetId } = await findLoad(job.actor, id);
    async function abandon(tx: Transaction): Promise<void> {
      const locked = await lockDataset(tx, job.actor, datasetId, "records");
      await changeRecords(tx, locked, (change) => change.dropLoaded(), { batchId: id });
      await tx.delete(batchParts).where(eq(batchParts.batchId, id));
      await updateBatch(tx, id, { state: "started", problem: ABANDONED });
      job.signal.throwIfAborted();
      await job.finish(tx, null);
    }
    await transaction(abandon, { pool: "bulk" });
    return null;
  },
};

/**
 * Queues the removal of an open batch's records. Anyone who sees the batch may do this, because the
 * loader that opened it may never come back.
 */
export async function abandonBatch(actor: Actor, batch: number | string): Promise<void> {
  const load = await findLoad(actor, batch);
  await startClosing(actor, load, "failed", (tx) =>
    enqueueJob(tx, actor, abandonJob, { id: load.id }),
  );
}
