import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import type { PairCounts, Pairs } from "@/lib/datastore/write";
import { readRows, type StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import { can } from "@/lib/model/access/actor";

/**
 * The records that an import may report on. Keys are matched against every record, or a withdrawn
 * one would be added again as a duplicate. But counts and examples must read as if the records
 * hidden from the actor did not exist.
 */
export interface VisibleRecords {
  /** The actor sees every record. */
  all: boolean;
  /**
   * Whether the actor may know of this record. Unless they see all, that means published records
   * and those from their own imports that still wait for review.
   */
  includes(row: StoredRow): boolean;
  counts: PairCounts;
}

export async function visibleRecords(
  tx: Transaction,
  { description, view }: LockedDataset,
  pairs: Pairs,
  counts: PairCounts,
): Promise<VisibleRecords> {
  const { actor, dataset } = view;
  if (can(view, "view_hidden_records")) return { all: true, includes: () => true, counts };
  const imports = await tx
    .select({ id: batches.id })
    .from(batches)
    .where(and(eq(batches.datasetId, dataset.id), sql`${batches.createdBy} = ${actor.userId}`));
  const own = new Set<number | null>(imports.map(({ id }) => id));
  const includes = ({ status, batchId }: StoredRow) =>
    status === "published" || (status === "new" && own.has(batchId));
  const reached = async (ids: number[]) =>
    (await readRows(tx, { ...description, fields: [] }, ids)).filter(includes).length;

  let [hidden, missing] = [counts.deleted, 0];
  for await (const step of pairs.toReview(["new", "suspended"], sql`null`, counts)) {
    hidden += step.length - (await reached(step.map(([id]) => Number(id))));
  }
  for await (const ids of pairs.missing()) missing += await reached(ids);
  const [added, matched] = [counts.added + hidden, counts.matched - hidden];
  const told = { ...counts, added, matched, missing, deleted: 0, keyless: 0 };
  return { all: false, includes, counts: told };
}
