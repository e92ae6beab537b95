import { setTimeout as sleep } from "node:timers/promises";
import { and, eq } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { Refusal } from "@/lib/base/errors/refusal";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import type { Actor } from "@/lib/model/access/actor";
import { updateBatch } from "../batches/batch";
import { getImport, getSummary, type ImportDetails, lockImport } from "../batches/get-import";
import type { ImportSummary } from "../batches/list-imports";
import { type Load, requireOpen } from "./open";

const WAIT_MILLISECONDS = 10_000;

/** A finalized batch is `done`, and an abandoned one has `failed`. */
type Ending = "done" | "failed";

async function isHeadedFor(tx: Transaction, { id, status }: ImportSummary, ending: Ending) {
  if (status === "open") return false;
  const stillOpen =
    (await tx.$count(batches, and(eq(batches.id, id), eq(batches.state, "open")))) > 0;
  const abandoned = status === "failed" || (stillOpen && status === "undoing");
  return abandoned === (ending === "failed");
}

/**
 * Closes an open batch and hands it to the job that `enqueue` queues, after waiting for the parts
 * that are being stored. Does nothing if the batch already has that ending or its job is queued.
 */
export function startClosing(
  actor: Actor,
  { id, datasetId }: Load,
  ending: Ending,
  enqueue: (tx: Transaction) => Promise<number>,
): Promise<void> {
  return transaction(async (tx) => {
    // Check before locking too, or a repeated request would wait for the lock that the first
    // request's job holds.
    if (await isHeadedFor(tx, await getSummary(tx, actor, id), ending)) return;
    await lockDataset(tx, actor, datasetId, "records", IN_A_REQUEST);
    const summary = await lockImport(tx, actor, id);
    if (await isHeadedFor(tx, summary, ending)) return;
    requireOpen(summary);
    await updateBatch(tx, id, { jobId: await enqueue(tx) });
  });
}

/** The batch once its job has ended, or as it is after a short wait. A failed job is a refusal. */
export async function awaitClosing(actor: Actor, id: number | string): Promise<ImportDetails> {
  const deadline = Date.now() + WAIT_MILLISECONDS;
  for (let pause = 20; ; pause = Math.min(2 * pause, 500)) {
    const found = await getImport(actor, id);
    if (found.status === "open") {
      const { code = "import_cancelled", params } = found.problem ?? {};
      throw new Refusal("conflict", code, params);
    }
    if (found.status === "done" || found.status === "failed" || Date.now() > deadline) return found;
    await sleep(pause);
  }
}
