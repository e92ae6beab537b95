import { recordAudit } from "@/lib/audit/record";
import { type Actor, requireSuperUser } from "@/lib/model/access/actor";
import { changeRecord, type RecordAddress } from "./one-record";

/** Removes a record for good, with its history. The audit log keeps its number and who did it. */
export async function destroyRecord(actor: Actor, address: RecordAddress): Promise<void> {
  requireSuperUser(actor);
  await changeRecord(actor, address, async (change, row) => {
    await change.destroy([row]);
    const datasetId = change.view.dataset.id;
    const label = String(row.id);
    await recordAudit(change.tx, actor, { subject: "record", action: "removed", datasetId, label });
  });
}
