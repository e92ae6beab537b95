import { db, type Transaction, transaction } from "@/db/connection";
import { log } from "@/lib/base/log";
import { dueSegments, tryIndexing } from "@/lib/datastore/search/word-lists";
import type { Chore } from "@/lib/jobs/kind";
import { OPERATOR } from "@/lib/model/access/actor";
import { lockDataset } from "../lock";

/** Indexes the records that small changes left out of the word lists. */
export const indexWords: Chore = {
  name: "list_words",
  schedule: "* * * * *",
  async run(signal) {
    for (const [id, segment] of await dueSegments(db())) {
      if (signal.aborted) return;
      const work = async (tx: Transaction) => {
        const { description } = await lockDataset(tx, OPERATOR, id, "records", {
          lockTimeout: 2000,
        });
        await tryIndexing(tx, description.dataset, [segment]);
      };
      await transaction(work, { pool: "bulk" }).catch((err) =>
        log.info({ err, dataset: id }, "Word lists are left for the next round"),
      );
    }
  },
};
