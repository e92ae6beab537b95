import { and, eq, sql } from "drizzle-orm";
import { recordHistory } from "@/db/schema/records";
import { type Actor, can, requireRight } from "@/lib/access/actor";
import { array } from "@/lib/datastore/names";
import type { StoredRow } from "@/lib/datastore/update";
import { Refusal } from "@/lib/errors/refusal";
import type { Change } from "@/lib/records/change";
import { updateBatch } from "./batch";
import { type BatchJob, type BatchWork, beginWork, jobFor, recordsOfImport } from "./batch-work";
import type { UndoReport } from "./get-import";
import { IMPORT_JOBS } from "./list-imports";

const LISTED_IDS = 100;

/** A change of status alone is review, and nobody's work is lost with the record. */
async function editedAmong({ tx, view }: Change, rows: StoredRow[]): Promise<Set<number>> {
  const ids = rows.map(({ id }) => id);
  const edited = await tx
    .selectDistinct({ id: recordHistory.recordId })
    .from(recordHistory)
    .where(
      and(
        eq(recordHistory.datasetId, view.dataset.id),
        sql`${recordHistory.recordId} = any(${array(ids, "bigint")})`,
        sql`${recordHistory.differences} - '_status' <> '{}'`,
      ),
    );
  return new Set(edited.map(({ id }) => id));
}

function requireRightToWithdraw(actor: Actor): void {
  if (!can(actor, "edit_record_metadata")) throw new Refusal("forbidden", "undo_would_withdraw");
}

const UNDO: BatchWork = {
  name: IMPORT_JOBS.undoing,
  async run(change, steps, batchId) {
    const { actor } = change.view;
    const undo: UndoReport = { removed: 0, kept: 0, keptIds: [] };
    for await (const rows of steps) {
      const edited = await editedAmong(change, rows);
      const untouched = rows.filter(({ id }) => !edited.has(id));
      if (untouched.some(({ status }) => status === "published")) requireRightToWithdraw(actor);
      await change.destroy(untouched);
      undo.removed += untouched.length;
      undo.kept += edited.size;
      const kept = [...edited].sort((a, b) => a - b);
      undo.keptIds.push(...kept.slice(0, LISTED_IDS - undo.keptIds.length));
    }
    await updateBatch(change.tx, batchId, { undo, undoneAt: new Date(), undoneBy: actor.userId });
  },
};

export const undoJob: BatchJob = jobFor(UNDO);

/** Removes an import's records for good, except those that were edited since. */
export async function undoImport(actor: Actor, id: number | string): Promise<void> {
  requireRight(actor, "import_from_file");
  await beginWork(actor, id, UNDO, async (summary) => {
    if (can(actor, "edit_record_metadata")) return;
    if ((await recordsOfImport(actor, summary)).published > 0) requireRightToWithdraw(actor);
  });
}
