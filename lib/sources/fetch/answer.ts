// Accepts or drops a held edition for an editor. The request carries the id of the comparison that
// the editor saw, so it cannot apply to a newer one.

import { eq } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { sources } from "@/db/schema/sources";
import { Refusal } from "@/lib/base/errors/refusal";
import { auditDataset } from "@/lib/dictionary/audit";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { enqueueJob } from "@/lib/jobs/jobs";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { heldStateOf, removeHeld } from "../held";
import { acceptJob } from "../refresh";
import { requireRunnable } from "../save";
import { isRunning, selectSources } from "../state";

async function reviewersView(actor: Actor, dataset: string | number): Promise<DatasetView> {
  requireSomewhere(actor, "edit_dataset_description");
  requireSomewhere(actor, "import_from_file");
  const view = await getViewFor(actor, dataset, "edit_dataset_description");
  requireRight(view, "import_from_file");
  return view;
}

/** Of two editors who answer at once, the second waits here and is then refused. */
async function lockHeld(tx: Transaction, view: DatasetView, id: string) {
  const isSource = eq(sources.datasetId, view.dataset.id);
  await tx.select({ id: sources.datasetId }).from(sources).where(isSource).for("update");
  const [source] = await selectSources(tx, isSource);
  if (!source) throw new Refusal("not_found", "source_not_found");
  const { held, job } = source;
  if (held?.id !== id) throw new Refusal("conflict", "edition_not_held");
  if (!heldStateOf(view, held).comparison) throw new Refusal("forbidden", "edition_reasons_hidden");
  if (isRunning(source)) {
    const isAccepted = job?.kind === acceptJob.name;
    throw new Refusal("conflict", isAccepted ? "edition_being_imported" : "source_running");
  }
  return { source, held, isSource };
}

/** Starts the import of the held file, with the actor's rights. */
export async function acceptEdition(
  actor: Actor,
  dataset: string | number,
  id: string,
): Promise<void> {
  const view = await reviewersView(actor, dataset);
  await transaction(async (tx) => {
    const { source, isSource } = await lockHeld(tx, view, id);
    await requireRunnable(view, source, tx);
    const jobId = await enqueueJob(tx, actor, acceptJob, {
      datasetId: source.datasetId,
      heldId: id,
    });
    await tx.update(sources).set({ jobId }).where(isSource);
  });
}

/** Deletes the held file. Later runs skip that file for as long as the server offers it. */
export async function dropEdition(
  actor: Actor,
  dataset: string | number,
  id: string,
): Promise<void> {
  const view = await reviewersView(actor, dataset);
  await transaction(async (tx) => {
    const { source, held, isSource } = await lockHeld(tx, view, id);
    await removeHeld(tx, source.datasetId);
    // Clear the failure of an earlier attempt to accept it, which no longer matters.
    const cleared = source.job?.kind === acceptJob.name && {
      jobId: null,
      problem: null,
      failures: 0,
    };
    await tx
      .update(sources)
      .set({ dropped: held.edition, ...cleared })
      .where(isSource);
    const host = new URL(source.url).host;
    await auditDataset(tx, actor, view.dataset, "changed", { editionDropped: [null, host] });
  });
}
