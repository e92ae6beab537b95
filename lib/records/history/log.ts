import { and, eq, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { changes, type Differences, recordHistory } from "@/db/schema/records";
import { array } from "@/lib/datastore/sql";
import { readerOfPastValues } from "@/lib/dictionary/type-change/past-values";
import type { Dataset } from "@/lib/model/dataset";

/**
 * One logged change of a record, not filtered by rights. Callers must apply their view before
 * showing it.
 */
export interface LoggedChange {
  id: number;
  at: Date;
  userId: number | null;
  batchId: number | null;
  /** The change was the undo of its batch. */
  undo: boolean;
  differences: Differences;
}

/**
 * The changes of each record, in the order of their commits. `edits` leaves out changes of status
 * alone. Values from before a change of type are converted so that they can be stored again, unless
 * `asWritten` is set.
 */
export async function readLogs(
  db: Db,
  dataset: Dataset,
  recordIds: readonly number[],
  { edits = false, asWritten = false } = {},
): Promise<Map<number, LoggedChange[]>> {
  const { id, at, userId, batchId, undo } = changes;
  const { recordId, differences } = recordHistory;
  const rows = await db
    .select({ recordId, id, at, userId, batchId, undo, differences })
    .from(recordHistory)
    .innerJoin(changes, eq(changes.id, recordHistory.changeId))
    .where(
      and(
        eq(recordHistory.datasetId, dataset.id),
        sql`${recordId} = any(${array(recordIds, "bigint")})`,
        edits ? sql`${differences} - '_status' <> '{}'` : undefined,
      ),
    )
    .orderBy(changes.revision);
  const convert =
    asWritten || rows.length === 0 ? undefined : await readerOfPastValues(db, dataset);
  const logs = new Map<number, LoggedChange[]>();
  for (const { recordId, ...change } of rows) {
    const log = logs.get(recordId) ?? [];
    log.push(convert ? { ...change, differences: convert(change.id, change.differences) } : change);
    logs.set(recordId, log);
  }
  return logs;
}

/** One record's changes, with their values as they were written. */
export async function readLog(db: Db, dataset: Dataset, recordId: number): Promise<LoggedChange[]> {
  return (await readLogs(db, dataset, [recordId], { asWritten: true })).get(recordId) ?? [];
}

/** The net effect of changes that followed each other. */
export function netDifferences(log: readonly Pick<LoggedChange, "differences">[]): Differences {
  const net: Differences = {};
  for (const { differences } of log) {
    for (const [key, [before, after]] of Object.entries(differences)) {
      net[key] = [key in net ? (net[key]?.[0] ?? null) : before, after];
    }
  }
  return Object.fromEntries(Object.entries(net).filter(([, [before, after]]) => before !== after));
}
