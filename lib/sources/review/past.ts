// What a source's earlier editions, and the editors who imported them, say about the next one.

import { and, desc, eq, inArray, isNull } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import type { AcceptedWarning, PastChange } from "@/db/schema/sources";
import { isFromWizard } from "@/lib/import/mapping/settled-settings";
import type { Warning } from "@/lib/import/read/settings";
import type { BadValue } from "@/lib/import/run/convert";
import { type Accepted, asAccepted, rejectionConcerns, warningConcerns } from "./concerns";

export interface Past {
  accepted: AcceptedWarning[];
  pastChanges: PastChange[];
}

/**
 * The source's past without undone imports. An undo withdraws what was accepted with the import,
 * and its counts no longer define what is usual.
 */
export async function pastWithoutUndone(
  tx: Transaction,
  { accepted, pastChanges }: Past,
): Promise<Past> {
  const ids = [...new Set([...accepted, ...pastChanges].map(({ batchId }) => batchId))];
  const rows = await tx
    .select({ id: batches.id })
    .from(batches)
    .where(and(inArray(batches.id, ids), isNull(batches.undoneAt)));
  const stands = ({ batchId }: { batchId: number }) => rows.some(({ id }) => id === batchId);
  return { accepted: accepted.filter(stands), pastChanges: pastChanges.filter(stands) };
}

/** The warnings of the dataset's latest import in the wizard, which an editor has seen. */
export async function acceptedInWizard(tx: Transaction, datasetId: number): Promise<Accepted[]> {
  const [batch] = await tx
    .select({ warnings: batches.warnings, bad: batches.badValues, rejected: batches.rejectedCount })
    .from(batches)
    .where(isFromWizard(datasetId))
    .orderBy(desc(batches.id))
    .limit(1);
  if (!batch) return [];
  return asAccepted([
    ...warningConcerns(batch.warnings as Warning[]),
    ...rejectionConcerns(batch.rejected, batch.bad as BadValue[]),
  ]);
}

/** Whether these very bytes are in the dataset already, and whether they came through the wizard. */
export async function importedBefore(
  tx: Transaction,
  datasetId: number,
  hash: string,
): Promise<"wizard" | "elsewhere" | undefined> {
  const same = and(eq(batches.fileHash, hash), eq(batches.datasetId, datasetId));
  if ((await tx.$count(batches, and(same, isFromWizard(datasetId)))) > 0) return "wizard";
  const stands = and(eq(batches.state, "done"), isNull(batches.undoneAt));
  return (await tx.$count(batches, and(same, stands))) > 0 ? "elsewhere" : undefined;
}
