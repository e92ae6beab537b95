import { and, eq } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { changes, type Differences, recordHistory } from "@/db/schema/records";
import type { Dataset } from "@/lib/dictionary/types";

/** One logged change of a record, whole. Callers get what their view leaves of it. */
export interface LoggedChange {
  id: number;
  at: Date;
  userId: number | null;
  batchId: number | null;
  differences: Differences;
}

/** Oldest first, in the order of commits. */
export function readLog(db: Db, dataset: Dataset, recordId: number): Promise<LoggedChange[]> {
  const { id, at, userId, batchId } = changes;
  return db
    .select({ id, at, userId, batchId, differences: recordHistory.differences })
    .from(recordHistory)
    .innerJoin(changes, eq(changes.id, recordHistory.changeId))
    .where(and(eq(recordHistory.datasetId, dataset.id), eq(recordHistory.recordId, recordId)))
    .orderBy(changes.revision);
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
