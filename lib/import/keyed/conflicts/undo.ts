import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { array } from "@/lib/datastore/sql";
import type { RecordWithHistory } from "../decide";
import { type StoredConflict, subjectOf } from "./store";

/**
 * A record's conflicts after a batch is undone. Those that the batch raised are dropped, settled or
 * not, and those that it outdated are open again. A `kept` record still holds what the batch wrote,
 * so the conflicts about those values stay as they are.
 */
export function conflictsAfterUndo(
  { log, conflicts }: RecordWithHistory,
  batchId: number,
  kept: boolean,
): StoredConflict[] {
  return conflicts.flatMap((conflict) => {
    const subject = subjectOf(conflict);
    const writers = log.flatMap((change) => (change.differences[subject] && change.batchId) || []);
    if (kept && writers.includes(batchId)) return conflict;
    if (conflict.batchId === batchId) return [];
    if (conflict.outdatedBy !== batchId) return conflict;
    // If a later import also wrote or disputed this value, the conflict stays outdated until that
    // import is undone too.
    const outdatedBy =
      conflicts
        .filter((other) => other.id > conflict.id && other.fieldId === conflict.fieldId)
        .map((other) => (other.batchId === batchId ? other.outdatedBy : other.batchId))
        .find((other) => other !== null) ??
      writers.find((other) => other > batchId) ??
      null;
    return { ...conflict, outdatedBy, state: outdatedBy === null ? "open" : "outdated" };
  });
}

export async function storeUndoneConflicts(
  tx: Transaction,
  dropped: readonly StoredConflict[],
  changed: readonly StoredConflict[],
): Promise<void> {
  const all = (some: readonly StoredConflict[], name: keyof StoredConflict, type: string) =>
    array(
      some.map((conflict) => conflict[name]),
      type,
    );
  if (dropped.length > 0) {
    await tx.delete(importConflicts).where(sql`id = any(${all(dropped, "id", "bigint")})`);
  }
  if (changed.length === 0) return;
  await tx.execute(sql`
    update ${importConflicts} as stored set state = given.state, outdated_by = given.outdated_by
    from unnest(${all(changed, "id", "bigint")}, ${all(changed, "state", "text")},
      ${all(changed, "outdatedBy", "int")}) as given (id, state, outdated_by)
    where stored.id = given.id`);
}
