import { and, desc, eq } from "drizzle-orm";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";

const OFFERED_BATCHES = 15;

export type BatchLabel = Pick<typeof batches.$inferSelect, "id" | "fileName" | "createdAt">;

/** The latest imports into a dataset, to filter its records by. */
export async function latestBatches(view: DatasetView): Promise<BatchLabel[]> {
  requireRight(view, "view_hidden_records");
  return db()
    .select({ id: batches.id, fileName: batches.fileName, createdAt: batches.createdAt })
    .from(batches)
    .where(and(eq(batches.datasetId, view.dataset.id), eq(batches.state, "done")))
    .orderBy(desc(batches.id))
    .limit(OFFERED_BATCHES);
}
