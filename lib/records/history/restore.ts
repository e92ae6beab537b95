import { Refusal } from "@/lib/base/errors/refusal";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DataRecord } from "@/lib/model/record";
import { storeEdit } from "../write/edit";
import { editableFields } from "../write/input";
import { changeRecord, type RecordAddress } from "../write/one-record";
import { CREATION } from "./history";
import { netDifferences, readLogs } from "./log";

/**
 * Gives a record the values it had just after one change in its history, as a new change. Its
 * metadata stays, and so do the fields that the actor cannot see.
 */
export async function restoreRecord(
  actor: Actor,
  address: RecordAddress,
  changeId: number,
): Promise<DataRecord> {
  requireSomewhere(actor, "edit_record");
  requireSomewhere(actor, "view_hidden_records");
  return changeRecord(actor, address, async (change, row, seen) => {
    requireRight(change.view, "edit_record");
    requireRight(change.view, "view_hidden_records");
    const log = (await readLogs(change.tx, change.view.dataset, [row.id])).get(row.id) ?? [];
    const place = log.findIndex(({ id }) => id === changeId);
    if (place < 0 && changeId !== CREATION) throw new Refusal("not_found", "version_not_found");
    const since = netDifferences(log.slice(place + 1));
    const values = editableFields(change.view).flatMap(({ id, identifier }) =>
      since[id] ? [[identifier, since[id][0]] as const] : [],
    );
    return storeEdit(change, row, seen, { values: Object.fromEntries(values) });
  });
}
