import { eq, lte, sql } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { sources } from "@/db/schema/sources";
import { Refusal } from "@/lib/base/errors/refusal";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { Chore } from "@/lib/jobs/kind";
import { type Actor, OPERATOR, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import { refreshJob } from "./refresh";
import { nextRun } from "./schedule";
import { isRunning, type Source, selectSources } from "./state";

/**
 * Queues a run of a locked source, unless one is queued or running. Returns false if an accepted
 * edition is being imported, so the run has to wait.
 */
async function startRun(tx: Transaction, { datasetId, ownerId }: Source): Promise<boolean> {
  const isSource = eq(sources.datasetId, datasetId);
  const [found] = await selectSources(tx, isSource);
  if (!found) return false;
  if (isRunning(found)) return found.job?.kind === refreshJob.name;
  // The empty rights do not matter: a job stores only its owner's id, and looks the rights up when
  // it starts.
  const owner = ownerId === null ? OPERATOR : { userId: ownerId, superUser: false, rights: [] };
  const jobId = await enqueueJob(tx, owner, refreshJob, { datasetId });
  await tx.update(sources).set({ jobId }).where(isSource);
  return true;
}

/** Runs a source now. Like a scheduled run, it has the rights of the source's owner. */
export async function runSourceNow(actor: Actor, dataset: string | number): Promise<void> {
  requireSomewhere(actor, "edit_dataset_description");
  requireSomewhere(actor, "import_from_file");
  const view = await getViewFor(actor, dataset, "edit_dataset_description");
  requireRight(view, "import_from_file");
  const isSource = eq(sources.datasetId, view.dataset.id);
  await transaction(async (tx) => {
    const [source] = await tx.select().from(sources).where(isSource).for("update");
    if (!source) throw new Refusal("not_found", "source_not_found");
    await startRun(tx, source);
  });
}

/**
 * Queues the sources that are due. Runs that were missed while the portal was down become a single
 * run.
 */
export const startDueSources: Chore = {
  name: "start_due_sources",
  schedule: "* * * * *",
  run: () =>
    transaction(async (tx) => {
      const due = await tx
        .select({ source: sources, now: sql`now()`.mapWith(sources.nextRunAt) })
        .from(sources)
        .where(lte(sources.nextRunAt, sql`now()`))
        .for("update", { skipLocked: true });
      for (const { source, now } of due) {
        if (!(await startRun(tx, source))) continue;
        await tx
          .update(sources)
          .set({ nextRunAt: nextRun(source, now) })
          .where(eq(sources.datasetId, source.datasetId));
      }
    }),
};
