import { type Transaction, transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { readRecords } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import type { StoredRow } from "@/lib/datastore/write";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { type Actor, can } from "@/lib/model/access/actor";
import { type DatasetView, withStatuses } from "@/lib/model/access/view";
import { type DataRecord, STATUSES } from "@/lib/model/record";
import { isRecordId, recordNotFound } from "../read/get";
import { type Change, changeRecords } from "./change";

export interface RecordAddress {
  /** An identifier or an id. */
  dataset: string | number;
  id: string | number;
  /**
   * The version that the caller last saw. If the record has changed since, the write is refused as
   * a conflict.
   */
  version?: number;
  /** Refuses to give it the key of another record. */
  uniqueKeys?: boolean;
}

export function isLockedFor(view: DatasetView, { locked }: { locked: boolean }): boolean {
  return locked && !can(view, "edit_locked_record");
}

/**
 * Reads a record that was just written. The writer gets it even if its new status hides it from
 * them.
 */
export async function readWritten(
  tx: Transaction,
  view: DatasetView,
  id: number,
): Promise<DataRecord> {
  const [record] = await readRecords(tx, withStatuses(view, STATUSES), [id]);
  if (!record) throw recordNotFound(view, id);
  // A record that was never published has no public version yet.
  return record.version === 0 ? { ...record, updatedAt: record.createdAt } : record;
}

/**
 * Like `readWritten`, outside the writing transaction. It ignores the record's status, so the
 * caller must decide whether it may be shown.
 */
export function getWritten(view: DatasetView, id: number): Promise<DataRecord> {
  return readInSnapshot([view], (tx) => readWritten(tx, view, id));
}

/**
 * Runs `work` on one record, after checking that the actor sees it, may edit it if it is locked,
 * and has its latest version.
 */
export function changeRecord<Result>(
  actor: Actor,
  { dataset, id, version, uniqueKeys }: RecordAddress,
  work: (change: Change, row: StoredRow, seen: DataRecord) => Promise<Result>,
): Promise<Result> {
  return transaction(async (tx) => {
    const locked = await lockDataset(tx, actor, dataset, "records", IN_A_REQUEST);
    const onRecord = async (change: Change) => {
      const [row] = isRecordId(id) ? await change.lock([Number(id)]) : [];
      const [seen] = row ? await readRecords(tx, locked.view, [row.id]) : [];
      if (!row || !seen) throw recordNotFound(locked.view, id);
      if (isLockedFor(locked.view, row)) throw new Refusal("forbidden", "record_locked");
      if (version !== undefined && version !== seen.version) {
        throw new Refusal("conflict", "record_changed");
      }
      return work(change, row, seen);
    };
    return changeRecords(tx, locked, onRecord, { uniqueKeys });
  });
}
