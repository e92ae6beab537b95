// A batch is the stored record of one import: its file, choices, state and counts.

import { createHash } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import type { Actor } from "@/lib/model/access/actor";
import type { InputFile } from "../input-file";
import type { MergeCounts } from "../keyed/counts";

export type Batch = typeof batches.$inferSelect;
type BatchValues = typeof batches.$inferInsert;

export async function insertBatch(on: Db, values: BatchValues): Promise<number> {
  const [batch] = await on.insert(batches).values(values).returning({ id: batches.id });
  if (!batch) throw new Error("The batch was not recorded.");
  return batch.id;
}

/**
 * Records a batch for a file that was not uploaded, such as one given to a command. Returns its id.
 */
export async function recordBatch(on: Db, actor: Actor, file: InputFile): Promise<number> {
  const hash = createHash("sha256");
  for await (const bytes of file.read(0, file.size)) hash.update(bytes);
  const described = { fileName: file.name, fileSize: file.size, fileHash: hash.digest("hex") };
  return insertBatch(on, { ...described, createdBy: actor.userId });
}

export async function updateBatch(on: Db, id: number, values: Partial<BatchValues>): Promise<void> {
  const now = sql`clock_timestamp()`;
  await on
    .update(batches)
    .set({ ...values, touchedAt: now, ...(values.state === "done" && { storedAt: now }) })
    .where(eq(batches.id, id));
}

/** An import's counts as the columns of its batch. */
export function countColumns(
  counts: MergeCounts & { rejected: number },
  keyed: boolean,
): Partial<BatchValues> {
  return {
    keyed,
    createdCount: counts.created,
    updatedCount: counts.updated,
    unchangedCount: counts.unchanged,
    missingCount: counts.missing,
    suspendedCount: counts.suspended,
    conflictCount: counts.conflicts,
    rejectedCount: counts.rejected,
  };
}
