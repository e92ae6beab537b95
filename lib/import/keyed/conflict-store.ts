import { and, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { array } from "@/lib/datastore/names";
import type { Dataset } from "@/lib/dictionary/types";

export type StoredConflict = typeof importConflicts.$inferSelect;
export type NewConflict = Pick<
  StoredConflict,
  "recordId" | "fieldId" | "fileValue" | "correctionId" | "state"
>;

/** A subquery for the records that have an open conflict. */
export function inConflict({ id }: Dataset): SQL {
  return sql`select record_id from ${importConflicts} where dataset_id = ${id} and state = 'open'`;
}

/** By record, those that still bear on an import. */
export async function readConflicts(
  on: Db,
  dataset: Dataset,
  ids: readonly number[],
): Promise<Map<number, StoredConflict[]>> {
  const { datasetId, recordId, state } = importConflicts;
  const rows = await on
    .select()
    .from(importConflicts)
    .where(
      and(
        eq(datasetId, dataset.id),
        sql`${recordId} = any(${array(ids, "bigint")})`,
        inArray(state, ["open", "kept", "agreed"]),
      ),
    );
  const byRecord = new Map<number, StoredConflict[]>();
  for (const row of rows) byRecord.set(row.recordId, [...(byRecord.get(row.recordId) ?? []), row]);
  return byRecord;
}

export async function storeConflicts(
  tx: Transaction,
  dataset: Dataset,
  batchId: number,
  { noted, outdated }: { noted: NewConflict[]; outdated: number[] },
): Promise<void> {
  if (outdated.length > 0) {
    const { id, state } = importConflicts;
    await tx
      .update(importConflicts)
      .set({ state: "outdated", outdatedBy: batchId })
      .where(and(sql`${id} = any(${array(outdated, "bigint")})`, eq(state, "open")));
  }
  if (noted.length === 0) return;
  const all = (name: keyof NewConflict, type: string) =>
    array(
      noted.map((conflict) => conflict[name]),
      type,
    );
  await tx.execute(sql`
    insert into ${importConflicts}
      (dataset_id, batch_id, record_id, field_id, file_value, correction_id, state)
    select ${dataset.id}::int, ${batchId}::int, * from unnest(${all("recordId", "bigint")},
      ${all("fieldId", "int")}, ${all("fileValue", "text")}, ${all("correctionId", "bigint")},
      ${all("state", "text")})`);
}

/** Forgets what a batch noted, except an editor's "keep", and reopens what it had outdated. */
export async function undoConflicts(tx: Transaction, batchId: number): Promise<void> {
  await tx
    .delete(importConflicts)
    .where(and(eq(importConflicts.batchId, batchId), ne(importConflicts.state, "kept")));
  await tx.execute(sql`
    update ${importConflicts} as earlier set state = 'open', outdated_by = null
    where outdated_by = ${batchId} and not exists (
      select from ${importConflicts} as later
      where (later.dataset_id, later.record_id) = (earlier.dataset_id, earlier.record_id)
        and later.field_id is not distinct from earlier.field_id
        and later.id > earlier.id and later.state <> 'outdated')`);
}
