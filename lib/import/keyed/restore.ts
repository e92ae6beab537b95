// Works out the state that a record returns to when an import by key is undone.

import type { StoredRow } from "@/lib/datastore/write";
import { type Field, isDerived } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { type LoggedChange, netDifferences } from "@/lib/records/history/log";
import { subjectOf } from "./conflicts/store";
import { asStoredNow } from "./corrections";
import type { RecordWithHistory } from "./decide";

/**
 * Whether a change touched more than the status. Publishing or suspending alone is no work that an
 * undo would destroy.
 */
export function isEdit({ differences }: LoggedChange): boolean {
  return Object.keys(differences).some((key) => key !== "_status");
}

/** The record as it was before the batch, or undefined if that would undo somebody else's work. */
export function earlierState(
  fields: readonly Field[],
  { row, log, conflicts }: RecordWithHistory,
  batchId: number,
): StoredRow | undefined {
  const first = log.findIndex((change) => change.batchId === batchId);
  if (first < 0) return row;
  const done = netDifferences(log.filter((change) => change.batchId === batchId));
  const stored = new Set(fields.filter((field) => !isDerived(field)).map(({ id }) => String(id)));

  function blocksUndo(change: LoggedChange): boolean {
    if (change.batchId === batchId) return false;
    const keys = Object.keys(change.differences).filter((key) => stored.has(key) || key[0] === "_");
    if (keys.some((key) => key in done)) return true;
    // Taking the file's value in a conflict is logged under the older import that raised it. If
    // that counted as an edit, each of the two imports would block the undo of the other.
    const taken = conflicts
      .filter((conflict) => conflict.state === "taken" && conflict.batchId === change.batchId)
      .map(subjectOf);
    return keys.some((key) => key !== "_status" && !taken.includes(key));
  }

  if (log.slice(first).some(blocksUndo)) return undefined;
  const values = fields.map((field, at) => {
    const pair = isDerived(field) ? undefined : done[field.id];
    return pair ? asStoredNow(field, pair[0]) : (row.values[at] ?? null);
  });
  if (!values.every((value) => value !== undefined)) return undefined;
  return { ...row, values, status: (done._status?.[0] as Status | undefined) ?? row.status };
}
