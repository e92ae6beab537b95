// Runs a change of a dataset's structure, which may have to rewrite every record in its table.

import { eq, sum } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import type { LockOptions } from "@/lib/datastore/schema";
import { INDEXED_FROM } from "@/lib/datastore/schema";
import { type RebuildOptions, rebuildTable } from "@/lib/datastore/write";
import { requestChoreOnCommit } from "@/lib/jobs/jobs";
import type { Dataset, Description } from "@/lib/model/dataset";
import { indexLargeDatasets } from "./upkeep/sort-indexes";

/** The lock timeout and the callbacks of such a change. */
export interface RewriteOptions extends LockOptions {
  /**
   * Called after the quick checks and before the records are rewritten. It may throw, to hand the
   * change to a job.
   */
  beforeRewrite?(records: number): void;
  /** Progress is in percent, since a count of records would reveal how many are hidden. */
  progress?(percent: number): void;
  /** Runs last in the transaction. */
  finish?(tx: Transaction): Promise<void>;
}

/** Runs a change in a transaction of its own. */
export function inChangeTransaction<Result>(
  options: RewriteOptions,
  change: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const whole = async (tx: Transaction) => {
    const result = await change(tx);
    await options.finish?.(tx);
    return result;
  };
  // Only jobs, which report progress, use the bulk pool. Imports can fill that pool, and hiding a
  // field must not wait for them.
  return transaction(whole, { pool: options.progress ? "bulk" : "main" });
}

/** Building the indexes takes the rest. */
const PERCENT_FOR_COPYING = 80;

/** Calls `beforeRewrite`, and returns how many records are to be rewritten. */
export async function beginRewrite(
  tx: Transaction,
  dataset: Dataset,
  options: RewriteOptions,
): Promise<number> {
  const [row] = await tx
    .select({ records: sum(recordCounts.count) })
    .from(recordCounts)
    .where(eq(recordCounts.datasetId, dataset.id));
  const records = Number(row?.records ?? 0);
  options.beforeRewrite?.(records);
  return records;
}

/** Rebuilds the dataset's table to match a description that was just changed. */
export async function rewriteRecords(
  tx: Transaction,
  description: Description,
  options: RewriteOptions,
  conversion?: RebuildOptions["conversion"],
): Promise<void> {
  const records = await beginRewrite(tx, description.dataset, options);
  const onProgress = (done: number) =>
    options.progress?.((PERCENT_FOR_COPYING * done) / Math.max(done, records));
  await rebuildTable(tx, description, { ...options, conversion, onProgress });
  if (records >= INDEXED_FROM) await requestChoreOnCommit(tx, indexLargeDatasets);
}
