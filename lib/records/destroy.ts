import { type Actor, requireSuperUser } from "@/lib/access/actor";
import { changeRecord, type RecordAddress } from "./one-record";

/** Removes a record for good, with its history. */
export async function destroyRecord(actor: Actor, address: RecordAddress): Promise<void> {
  requireSuperUser(actor);
  await changeRecord(actor, address, (change, row) => change.destroy([row]));
}
