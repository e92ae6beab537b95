import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import { isLockedFor } from "@/lib/records/write/one-record";
import { type BatchAction, type BatchJob, jobForAction, startBatchAction } from "./batch-action";
import { IMPORT_JOBS } from "./list-imports";

const PUBLISH: BatchAction = {
  name: IMPORT_JOBS.publishing,
  async run(change, steps) {
    const { view } = change;
    requireRight(view, "edit_record_metadata");
    for await (const rows of steps) {
      const waiting = rows.filter((row) => row.status === "new" && !isLockedFor(view, row));
      await change.update(
        waiting.map((before) => ({ before, after: { ...before, status: "published" } })),
      );
    }
  },
};

export const publishJob: BatchJob = jobForAction(PUBLISH);

/** Publishes the records that still wait for review. What was suspended or deleted stays so. */
export async function publishImport(actor: Actor, id: number | string): Promise<void> {
  requireSomewhere(actor, "edit_record_metadata");
  await startBatchAction(actor, id, PUBLISH);
}
