import { and, eq, inArray, lt, notInArray, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { batches, chunks, editionRecords, rejectedRows } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import type { Chore } from "@/lib/jobs/kind";
import { STATUS } from "../batches/list-imports";

/**
 * Deletes drafts and uploaded files after a day without use, and rejected rows after 30 days. A
 * successful import removes its upload itself.
 */
export const removeStaleUploads: Chore = {
  name: "remove_stale_uploads",
  schedule: "43 * * * *",
  async run() {
    const idleFor = (days: number) =>
      lt(batches.touchedAt, sql`now() - ${days}::int * interval '1 day'`);
    const idle = (days: number) =>
      db()
        .select({ id: batches.id })
        .from(batches)
        .leftJoin(jobs, eq(jobs.id, batches.jobId))
        .where(and(idleFor(days), notInArray(STATUS, ["queued", "running"])));
    await db()
      .delete(batches)
      .where(and(inArray(batches.state, ["uploading", "draft"]), idleFor(1)));
    await db()
      .delete(chunks)
      .where(and(eq(chunks.file, "upload"), inArray(chunks.batchId, idle(1))));
    for (const table of [chunks, rejectedRows, editionRecords]) {
      await db()
        .delete(table)
        .where(inArray(table.batchId, idle(30)));
    }
  },
};
