import { createHash } from "node:crypto";
import { db, transaction } from "@/db/connection";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { NO_MERGE } from "@/lib/import/keyed/counts";
import { OPERATOR } from "@/lib/model/access/actor";
import { findHeld, type Review, storeHeld } from "@/lib/sources/held";

/** Gives a source a held edition with one new row, without a server or a job. Returns its id. */
export async function plantHeldEdition(dataset: string | number, column: string, key: string) {
  const view = await getView(OPERATOR, dataset);
  const datasetId = view.dataset.id;
  const content = `${column}\n${key}\n`;
  const hash = createHash("sha256").update(content).digest("hex");
  const review: Review = {
    reasons: [{ code: "edition_keys_respelt", params: { count: 1, before: "1", after: key } }],
    comparison: {
      ...{ ...NO_MERGE, created: 1, rejected: 0, badValues: [], publish: false },
      samples: [{ kind: "new", recordId: null, key: [key], values: [] }],
    },
    fingerprint: "",
    recompared: false,
    madeBy: { userId: null, fieldIds: view.fields.map(({ id }) => id), statuses: view.statuses },
  };
  const held = { datasetId, edition: { hash, columns: [column] }, review, mail: null };
  await transaction((tx) => storeHeld(tx, fileInMemory("held.csv", content), held));
  return String((await findHeld(db(), datasetId))?.id);
}
