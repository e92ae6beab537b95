import { type Actor, can, requireRight } from "@/lib/access/actor";
import type { StoredRow } from "@/lib/datastore/update";
import { Refusal } from "@/lib/errors/refusal";
import type { Change } from "@/lib/records/change";
import { readLogs } from "@/lib/records/log";
import { takeTurn } from "@/lib/records/turn";
import { updateBatch } from "./batch";
import { type BatchJob, type BatchWork, beginWork, jobFor, recordsOfImport } from "./batch-work";
import type { UndoReport } from "./get-import";
import { undoConflicts } from "./keyed/conflict-store";
import { standing } from "./keyed/corrections";
import { isEdit, restoreEarlier } from "./keyed/restore";
import { IMPORT_JOBS } from "./list-imports";

const LISTED_IDS = 100;

function requireRightToWithdraw(actor: Actor): void {
  if (!can(actor, "edit_record_metadata")) throw new Refusal("forbidden", "undo_would_withdraw");
}

/** Returns the ids of those that were edited since, and so stay. */
async function removeAdded(change: Change, rows: StoredRow[]): Promise<number[]> {
  const { actor, dataset } = change.view;
  const ids = rows.map(({ id }) => id);
  const logs = await readLogs(change.tx, dataset, ids, { edits: true });
  const edited = new Set(ids.filter((id) => standing(logs.get(id) ?? []).some(isEdit)));
  const untouched = rows.filter(({ id }) => !edited.has(id));
  if (untouched.some(({ status }) => status === "published")) requireRightToWithdraw(actor);
  await change.destroy(untouched);
  return [...edited];
}

const UNDO: BatchWork = {
  name: IMPORT_JOBS.undoing,
  undoes: true,
  async run(change, steps, batchId) {
    const undo: UndoReport = { removed: 0, restored: 0, kept: 0, keptIds: [] };
    await takeTurn(change);
    for await (const rows of steps) {
      const added = rows.filter((row) => row.batchId === batchId);
      const changed = rows.filter((row) => row.batchId !== batchId).map(({ id }) => id);
      const edited = await removeAdded(change, added);
      const { restored, kept } = await restoreEarlier(change, batchId, changed);
      undo.removed += added.length - edited.length;
      undo.restored += restored;
      undo.kept += edited.length + kept.length;
      const ids = [...edited, ...kept].sort((a, b) => a - b);
      undo.keptIds.push(...ids.slice(0, LISTED_IDS - undo.keptIds.length));
    }
    await undoConflicts(change.tx, batchId);
    const undoneBy = change.view.actor.userId;
    await updateBatch(change.tx, batchId, { undo, undoneAt: new Date(), undoneBy });
  },
};

export const undoJob: BatchJob = jobFor(UNDO);

/**
 * Removes the records that an import added, for good, and gives those that it changed their earlier
 * values and statuses. Whatever was edited since stays as it is.
 */
export async function undoImport(actor: Actor, id: number | string): Promise<void> {
  requireRight(actor, "import_from_file");
  await beginWork(actor, id, UNDO, async (summary) => {
    if (can(actor, "edit_record_metadata")) return;
    if ((await recordsOfImport(actor, summary)).published > 0) requireRightToWithdraw(actor);
  });
}
