import { and, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { batches } from "@/db/schema/imports";
import { array } from "@/lib/datastore/sql";
import type { Dataset } from "@/lib/model/dataset";

export type StoredConflict = typeof importConflicts.$inferSelect;
export type NewConflict = Pick<
  StoredConflict,
  "recordId" | "fieldId" | "fileValue" | "correctionId" | "state"
>;

/** The key under which a record's history logs the conflict's field or status. */
export function subjectOf({ fieldId }: StoredConflict): string {
  return fieldId === null ? "_status" : String(fieldId);
}

/** A subquery for the records that have an open conflict. */
export function inConflict({ id }: Dataset): SQL {
  return sql`select record_id from ${importConflicts} where dataset_id = ${id} and state = 'open'`;
}

/**
 * The conflicts of each record, oldest first: those that are open, kept or agreed. With `ended`,
 * also the taken and outdated ones.
 */
export async function readConflicts(
  on: Db,
  dataset: Dataset,
  ids: readonly number[],
  { ended = false } = {},
): Promise<Map<number, StoredConflict[]>> {
  const { datasetId, recordId, state } = importConflicts;
  const rows = await on
    .select()
    .from(importConflicts)
    .where(
      and(
        eq(datasetId, dataset.id),
        sql`${recordId} = any(${array(ids, "bigint")})`,
        ended ? undefined : inArray(state, ["open", "kept", "agreed"]),
      ),
    )
    .orderBy(importConflicts.id);
  const byRecord = new Map<number, StoredConflict[]>();
  for (const row of rows) byRecord.set(row.recordId, [...(byRecord.get(row.recordId) ?? []), row]);
  return byRecord;
}

export async function storeConflicts(
  tx: Transaction,
  dataset: Dataset,
  batchId: number,
  {
    newConflicts,
    outdated,
    repeated,
  }: { newConflicts: NewConflict[]; outdated: number[]; repeated: number[] },
): Promise<void> {
  const { id, state, repeatedBy } = importConflicts;
  if (repeated.length > 0) {
    await tx
      .update(importConflicts)
      .set({ repeatedBy: sql`${repeatedBy} || ${batchId}::int` })
      .where(sql`${id} = any(${array(repeated, "bigint")})`);
  }
  if (outdated.length > 0) {
    await tx
      .update(importConflicts)
      .set({ state: "outdated", outdatedBy: batchId })
      .where(and(sql`${id} = any(${array(outdated, "bigint")})`, eq(state, "open")));
  }
  if (newConflicts.length === 0) return;
  const all = (name: keyof NewConflict, type: string) =>
    array(
      newConflicts.map((conflict) => conflict[name]),
      type,
    );
  await tx.execute(sql`
    insert into ${importConflicts}
      (dataset_id, batch_id, record_id, field_id, file_value, correction_id, state)
    select ${dataset.id}::int, ${batchId}::int, * from unnest(${all("recordId", "bigint")},
      ${all("fieldId", "int")}, ${all("fileValue", "text")}, ${all("correctionId", "bigint")},
      ${all("state", "text")})`);
}

/** The latest import that raised or repeated a conflict, and that was not undone. */
export const LATEST_IMPORT: SQL<number> = sql<number>`coalesce((
  select repeating.id
  from unnest(import_conflicts.repeated_by) with ordinality as repeating (id, place)
    join ${batches} as batch on batch.id = repeating.id and batch.undone_at is null
  order by repeating.place desc limit 1), import_conflicts.batch_id)`;

/**
 * Marks open conflicts as settled, and returns them. A decision belongs to the latest import that
 * raised the conflict. If that import only repeated it, the decision is stored on a copy and the
 * original is marked outdated, so that undoing that import reopens the original.
 */
export async function storeSettlement(
  tx: Transaction,
  open: SQL | undefined,
  state: "kept" | "taken",
  settledBy: number | null,
): Promise<StoredConflict[]> {
  const decision = { state, settledBy, settledAt: sql`now()` };
  const repeated = await tx
    .update(importConflicts)
    .set({ state: "outdated", outdatedBy: LATEST_IMPORT })
    .where(and(open, ne(importConflicts.batchId, LATEST_IMPORT)))
    .returning();
  const settled = await tx.update(importConflicts).set(decision).where(open).returning();
  if (repeated.length === 0) return settled;
  const copies = repeated.map(({ id: _, outdatedBy, repeatedBy: __, ...conflict }) => ({
    ...conflict,
    ...decision,
    batchId: outdatedBy ?? conflict.batchId,
  }));
  return [...settled, ...(await tx.insert(importConflicts).values(copies).returning())];
}
