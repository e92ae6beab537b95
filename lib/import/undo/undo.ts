import { db, transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { readRows } from "@/lib/datastore/write";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { type Actor, canEverywhere, requireSomewhere } from "@/lib/model/access/actor";
import { updateBatch } from "../batches/batch";
import {
  type BatchAction,
  type BatchJob,
  datasetOf,
  idsInSteps,
  jobForAction,
  recordsOfImport,
  requireFinished,
  startBatchAction,
} from "../batches/batch-action";
import { getSummary, type UndoReport } from "../batches/get-import";
import { IMPORT_JOBS, type ImportSummary } from "../batches/list-imports";
import { storeUndoneConflicts } from "../keyed/conflicts/undo";
import { type UndoCounts, type UndoPreview, undoCountsSchema } from "./counts";
import { UndoPlan, withdrawalRefused } from "./plan";

const COUNT_NAMES = undoCountsSchema.keyof().options;

const UNDO: BatchAction = {
  name: IMPORT_JOBS.undoing,
  undoes: true,
  async run(change, steps, { id, announced }) {
    const plan = new UndoPlan(change.tx, change, id);
    for await (const rows of steps) {
      const step = await plan.step(rows);
      await storeUndoneConflicts(change.tx, step.droppedConflicts, step.changedConflicts);
      await change.destroy(step.removals);
      await change.update(step.edits);
    }
    if (announced && COUNT_NAMES.some((name) => announced[name] !== plan.counts[name])) {
      throw new Refusal("conflict", "undo_changed");
    }
    const { removed, restored, kept, keptIds } = plan.counts;
    const undo: UndoReport = { removed, restored, kept, keptIds };
    const undoneBy = change.view.actor.userId;
    await updateBatch(change.tx, id, { undo, undoneAt: new Date(), undoneBy });
  },
};

export const undoJob: BatchJob = jobForAction(UNDO);

async function requireRightToUndo(actor: Actor, summary: ImportSummary): Promise<void> {
  if (canEverywhere(actor, "edit_record_metadata")) return;
  if ((await recordsOfImport(actor, summary)).published > 0) throw withdrawalRefused();
}

/** What `undoImport` would do now, with the same refusals. It changes nothing. */
export async function previewUndo(actor: Actor, id: number | string): Promise<UndoPreview> {
  const summary = await getSummary(db(), actor, id);
  requireFinished(summary);
  await requireRightToUndo(actor, summary);
  return transaction(
    async (tx) => {
      const locked = await lockDataset(tx, actor, datasetOf(summary), "records", IN_A_REQUEST);
      const metadata = { ...locked.description, fields: [] };
      const plan = new UndoPlan(tx, locked, summary.id);
      for await (const ids of idsInSteps(tx, locked.view.dataset, summary.id, UNDO)) {
        await plan.step(await readRows(tx, metadata, ids));
      }
      return plan.counts;
    },
    { pool: "bulk" },
  );
}

/**
 * Permanently removes the records that an import added, and gives those that it changed their
 * earlier values and statuses. Records edited since stay as they are. If `announced` has the counts
 * that a person was shown, the undo is refused unless its own counts are the same.
 */
export async function undoImport(
  actor: Actor,
  id: number | string,
  announced?: UndoCounts,
): Promise<void> {
  requireSomewhere(actor, "import_from_file");
  await startBatchAction(actor, id, UNDO, {
    announced,
    check: (found) => requireRightToUndo(actor, found),
  });
}
