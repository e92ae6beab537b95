import type { Transaction } from "@/db/connection";
import type { Differences } from "@/db/schema/records";
import type { StatusCounts } from "@/lib/datastore/schema";
import type { Stamp, StoredRow } from "@/lib/datastore/write";
import type { Dataset } from "@/lib/model/dataset";

export interface ChangeContext {
  tx: Transaction;
  dataset: Dataset;
  stamp: Stamp;
}

export interface UpdatedRecord {
  id: number;
  differences: Differences;
}

/** What a whole change did. Its records that still exist have `stamp.changeId` as their `_change_id`. */
export interface ChangeSummary {
  /** How many rows were added, updated or removed. */
  written: number;
  /** By how much the number of records in each status went up or down. */
  counts: StatusCounts;
  /** A visitor could notice the change. */
  isPublic: boolean;
  /** The ids of the fields that were hidden when the change edited them. */
  editedWhileHidden: ReadonlySet<number>;
  /** The same transaction created the dataset, so nobody else writes to it yet. */
  isNewDataset: boolean;
}

/**
 * Something that is kept in step with the records. Its hooks run in the change's transaction, so
 * one that throws rolls the change back. Added records have no hook, as an import streams millions.
 */
export interface Follower {
  /** After records were updated, which can happen several times in a change. */
  onUpdate?(change: ChangeContext, records: readonly UpdatedRecord[]): Promise<void>;
  /** After records were removed for good. It gets their rows as they last were. */
  onDestroy?(change: ChangeContext, rows: readonly StoredRow[]): Promise<void>;
  /** Once, at the end of a change that wrote anything. */
  onFinish?(change: ChangeContext, summary: ChangeSummary): Promise<void>;
}
