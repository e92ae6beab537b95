import { Refusal } from "@/lib/base/errors/refusal";
import { readLock, readRecords } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import { requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";

export function recordNotFound(view: DatasetView, id: string | number): Refusal {
  const params = { dataset: view.dataset.identifier, id: String(id) };
  return new Refusal("not_found", "record_not_found", params);
}

export function isRecordId(id: string | number): boolean {
  return /^[1-9]\d{0,14}$/.test(String(id));
}

/** The id may be text from a URL. A record that the actor may not see is not found. */
export async function findRecord(
  view: DatasetView,
  id: string | number,
): Promise<DataRecord | undefined> {
  if (!isRecordId(id)) return undefined;
  return (await readInSnapshot([view], (tx) => readRecords(tx, view, [Number(id)])))[0];
}

export async function getRecord(view: DatasetView, id: string | number): Promise<DataRecord> {
  const record = await findRecord(view, id);
  if (!record) throw recordNotFound(view, id);
  return record;
}

/**
 * Only reviewers get a record's lock with the record, but every editor should learn of it before
 * typing a change.
 */
export async function isRecordLocked(view: DatasetView, record: DataRecord): Promise<boolean> {
  requireRight(view, "edit_record");
  return record.curation?.locked ?? readInSnapshot([view], (tx) => readLock(tx, view, record.id));
}
