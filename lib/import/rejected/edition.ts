// An import by key and its rejected rows, once mended, together make one edition of the dataset. So
// the import stores which records its file had and which were missing, and mending updates that.

import { and, eq, gt, isNull, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { batches, editionRecords } from "@/db/schema/imports";
import type { Pairs } from "@/lib/datastore/write";
import type { Dataset } from "@/lib/model/dataset";
import { netDifferences, readLogs } from "@/lib/records/history/log";
import type { Batch } from "../batches/batch";
import type { MergeCounts } from "../keyed/counts";

const RECORDS_IN_A_STEP = 1000;

export async function noteEdition(tx: Transaction, batchId: number, pairs: Pairs): Promise<void> {
  await tx.execute(sql`insert into ${editionRecords} (batch_id, matched, missing)
    values (${batchId}, ${pairs.idRanges("matched")}, ${pairs.idRanges("missing")})`);
}

export async function forgetEdition(tx: Transaction, batchId: number): Promise<void> {
  await tx.delete(editionRecords).where(eq(editionRecords.batchId, batchId));
}

/** Whether a later import by key has updated the dataset and was not undone. */
export async function isSuperseded(on: Db, batch: Batch): Promise<boolean> {
  if (!batch.keyed || !batch.datasetId) return false;
  const storedAt = sql`(select own.stored_at from ${batches} as own where own.id = ${batch.id})`;
  const later = and(
    eq(batches.datasetId, batch.datasetId),
    eq(batches.keyed, true),
    isNull(batches.undoneAt),
    gt(batches.storedAt, storedAt),
  );
  return (await on.$count(batches, later)) > 0;
}

export interface Joined {
  /**
   * The lines of mended rows whose record was already matched by another row of the edition. They
   * stay rejected.
   */
  repeatedLines: number[];
  /** The records that the edition had counted as missing, and that the mended rows have. */
  found: number[];
}

/** Adds the mended rows to their edition, just before they are merged. */
export async function joinEdition(tx: Transaction, batchId: number, pairs: Pairs): Promise<Joined> {
  const noted = (name: "matched" | "missing") =>
    sql`(select ${sql.raw(name)} from ${editionRecords} where batch_id = ${batchId})`;
  const repeatedLines = await pairs.rejectRepeats(noted("matched"), batchId);
  const found = await pairs.matchedWithin(noted("missing"));
  await tx.execute(sql`update ${editionRecords}
    set matched = matched + ${pairs.idRanges("matched")} where batch_id = ${batchId}`);
  return { repeatedLines, found };
}

/**
 * Counts the conflicts that the import both raised and outdated. That happens when a locked record
 * first counts as missing and then turns up among the mended rows.
 */
export function countOwnOutdated(tx: Transaction, batchId: number): Promise<number> {
  const { batchId: raisedBy, outdatedBy } = importConflicts;
  return tx.$count(importConflicts, and(eq(raisedBy, batchId), eq(outdatedBy, batchId)));
}

/** The import's counts, as if its file had had the mended rows from the start. */
export async function editionCounts(
  tx: Transaction,
  dataset: Dataset,
  before: MergeCounts & { id: number },
  mended: MergeCounts,
  found: number[],
): Promise<MergeCounts> {
  let [back, asBefore] = [0, 0];
  for (let done = 0; done < found.length; done += RECORDS_IN_A_STEP) {
    const logs = await readLogs(tx, dataset, found.slice(done, done + RECORDS_IN_A_STEP));
    for (const log of logs.values()) {
      const own = log.filter(({ batchId }) => batchId === before.id);
      const statuses = own.flatMap(({ differences }) => differences._status?.[1] ?? []);
      if (!statuses.includes("suspended") || statuses.at(-1) === "suspended") continue;
      back++;
      if (Object.keys(netDifferences(own)).length === 0) asBefore++;
    }
  }
  // A record that is hidden from the editor counts as created, so the figures are capped to keep it
  // out of the others.
  const toldAsUpdated = Math.min(asBefore, mended.updated);
  const matched = mended.updated + mended.unchanged;
  return {
    created: before.created + mended.created,
    updated: before.updated + mended.updated - toldAsUpdated,
    unchanged: before.unchanged + mended.unchanged + toldAsUpdated,
    missing: Math.max(0, before.missing - Math.min(found.length, matched)),
    suspended: Math.max(0, before.suspended - Math.min(back, matched)),
    conflicts: before.conflicts + mended.conflicts,
  };
}
