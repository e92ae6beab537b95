import { and, eq, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { changes, type Differences, recordHistory } from "@/db/schema/records";
import { array } from "@/lib/datastore/names";
import type { Dataset } from "@/lib/dictionary/types";

/** One logged change of a record, whole. Callers get what their view leaves of it. */
export interface LoggedChange {
  id: number;
  at: Date;
  userId: number | null;
  batchId: number | null;
  /** It took back what its batch had done. */
  undo: boolean;
  differences: Differences;
}

/** By record, oldest first, in the order of commits. `edits` leaves out changes of status alone. */
export async function readLogs(
  db: Db,
  dataset: Dataset,
  recordIds: readonly number[],
  { edits = false } = {},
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
  const logs = new Map<number, LoggedChange[]>();
  for (const { recordId, ...change } of rows) {
    const log = logs.get(recordId) ?? [];
    log.push(change);
    logs.set(recordId, log);
  }
  return logs;
}

export async function readLog(db: Db, dataset: Dataset, recordId: number): Promise<LoggedChange[]> {
  return (await readLogs(db, dataset, [recordId])).get(recordId) ?? [];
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
