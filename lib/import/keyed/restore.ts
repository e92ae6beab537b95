import { requireRight } from "@/lib/access/actor";
import type { StoredRow } from "@/lib/datastore/update";
import { type Field, isDerived } from "@/lib/dictionary/types";
import type { Change } from "@/lib/records/change";
import type { Edit } from "@/lib/records/derived-values";
import { type LoggedChange, netDifferences, readLogs } from "@/lib/records/log";
import { isLockedFor } from "@/lib/records/one-record";
import type { Status } from "@/lib/records/types";
import { asStoredNow, standing } from "./corrections";

/** A change of status alone is review, and nobody's work is lost with it. */
export function isEdit({ differences }: LoggedChange): boolean {
  return Object.keys(differences).some((key) => key !== "_status");
}

/** The record as it was before the batch, or undefined if that would undo somebody else's work. */
function earlierState(
  fields: readonly Field[],
  row: StoredRow,
  log: LoggedChange[],
  batchId: number,
): StoredRow | undefined {
  const since = log.slice(log.findIndex((change) => change.batchId === batchId));
  const done = netDifferences(since.filter((change) => change.batchId === batchId));
  const later = since.filter((change) => change.batchId !== batchId);
  if (later.some(isEdit) || (done._status && later.length > 0)) return undefined;
  const values = fields.map((field, at) => {
    const pair = isDerived(field) ? undefined : done[field.id];
    return pair ? asStoredNow(field, pair[0]) : (row.values[at] ?? null);
  });
  if (!values.every((value) => value !== undefined)) return undefined;
  return { ...row, values, status: (done._status?.[0] as Status | undefined) ?? row.status };
}

/** Takes back what a batch changed in these records. `kept` are those that changed again since. */
export async function restoreEarlier(
  change: Change,
  batchId: number,
  ids: number[],
): Promise<{ restored: number; kept: number[] }> {
  if (ids.length === 0) return { restored: 0, kept: [] };
  const { dataset, fields } = change.description;
  const { actor } = change.view;
  const rows = await change.lock(ids);
  const logs = await readLogs(change.tx, dataset, ids);
  const edits: Edit[] = [];
  const kept: number[] = [];
  for (const before of rows) {
    const after = earlierState(fields, before, standing(logs.get(before.id) ?? []), batchId);
    if (!after || isLockedFor(actor, before)) {
      kept.push(before.id);
      continue;
    }
    if (after.status !== before.status) requireRight(actor, "edit_record_metadata");
    const rewritten = after.values.some((value, at) => value !== before.values[at]);
    if (rewritten && before.status !== "new") requireRight(actor, "edit_record");
    edits.push({ before, after });
  }
  return { restored: await change.update(edits), kept };
}
