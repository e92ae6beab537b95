import { and, eq, gte } from "drizzle-orm";
import { db } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import { log } from "@/lib/base/log";
import { INDEXED_FROM, syncSortIndexes } from "@/lib/datastore/schema";
import type { Chore } from "@/lib/jobs/kind";
import { loadDescription } from "../reading/descriptions";

/** Keeps sort indexes on large datasets, so that editors never have to manage indexes. */
export const indexLargeDatasets: Chore = {
  name: "index_large_datasets",
  schedule: "* * * * *",
  async run(signal) {
    const large = await db()
      .select({ id: recordCounts.datasetId })
      .from(recordCounts)
      .where(and(eq(recordCounts.status, "published"), gte(recordCounts.count, INDEXED_FROM)));
    for (const { id } of large) {
      const description = signal.aborted ? undefined : await loadDescription(db(), id);
      if (!description) continue;
      await syncSortIndexes(db("bulk"), description, signal).catch((err) =>
        log.info({ err, dataset: id }, "Sort indexes are left for the next round"),
      );
    }
  },
};
