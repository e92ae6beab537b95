// The edition that a source holds for review: its file, why it is held, and who may see that.

import { randomUUID } from "node:crypto";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { type Db, db, type Transaction } from "@/db/connection";
import { type Edition, heldChunks, heldEditions } from "@/db/schema/sources";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { copyRows } from "@/lib/datastore/sql";
import type { InputFile } from "@/lib/import/input-file";
import type { Comparison } from "@/lib/import/keyed/compare";
import type { BadValue } from "@/lib/import/run/convert";
import { withSpooled } from "@/lib/import/uploads/spool";
import { can } from "@/lib/model/access/actor";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Status } from "@/lib/model/record";

const CHUNK_BYTES = 2 ** 20;

export type HeldEdition = typeof heldEditions.$inferSelect;

/** What accepting an edition would do. */
export interface HeldComparison extends Omit<Comparison, "warnings"> {
  rejected: number;
  badValues: BadValue[];
  /** New records would be published at once. */
  publish: boolean;
}

export interface Review {
  reasons: Problem[];
  comparison: HeldComparison;
  /**
   * A hash of the comparison. An accepted edition is imported only if comparing again gives the
   * same hash.
   */
  fingerprint: string;
  /** An editor accepted an earlier comparison that was no longer true, and this one replaced it. */
  recompared: boolean;
  /** Whose rights the comparison was made with, and what it may therefore quote. */
  madeBy: { userId: number | null; fieldIds: number[]; statuses: readonly Status[] };
}

/** A held edition as an editor sees it. */
export interface HeldState
  extends Pick<HeldEdition, "id" | "heldAt" | "fileName" | "mail">,
    Pick<Review, "reasons" | "recompared"> {
  /**
   * Null if the comparison quotes something that is hidden from the actor, who then cannot accept
   * the edition.
   */
  comparison: HeldComparison | null;
}

export const reviewOf = ({ review }: HeldEdition): Review => review as Review;

export const isHeldOf = (datasetId: number): SQL => eq(heldEditions.datasetId, datasetId);

function seesReview(view: DatasetView, { madeBy }: Review): boolean {
  const { actor, fields, statuses } = view;
  // The review quotes the file, whose columns may go to hidden fields.
  const sawNoMore = madeBy.fieldIds.every((id) => fields.some((field) => field.id === id));
  const seesFile = can(view, "view_hidden_fields") || (madeBy.userId === actor.userId && sawNoMore);
  return seesFile && madeBy.statuses.every((status) => statuses.includes(status));
}

export function heldStateOf(view: DatasetView, held: HeldEdition): HeldState {
  const { id, heldAt, fileName, mail } = held;
  const review = reviewOf(held);
  const { reasons, comparison, recompared } = review;
  const about = { id, heldAt, fileName, mail, recompared };
  if (!seesReview(view, review)) {
    return { ...about, reasons: [{ code: "edition_reasons_hidden" }], comparison: null };
  }
  const stillExists = ({ field }: { field: string }) =>
    field === "_status" || findField(view, field);
  const samples = comparison.samples.map((each) => ({
    ...each,
    values: each.values.filter(stillExists),
  }));
  return { ...about, reasons, comparison: { ...comparison, samples } };
}

export async function findHeld(on: Db, datasetId: number): Promise<HeldEdition | undefined> {
  return (await on.select().from(heldEditions).where(isHeldOf(datasetId)))[0];
}

export async function removeHeld(tx: Transaction, datasetId: number): Promise<void> {
  await tx.delete(heldEditions).where(isHeldOf(datasetId));
}

/**
 * Stores a held edition, replacing any that is waiting. If a mail was due or sent for that one, no
 * second mail is sent.
 */
export async function storeHeld(
  tx: Transaction,
  file: InputFile,
  held: Pick<HeldEdition, "datasetId" | "mail"> & { edition: Edition; review: Review },
): Promise<void> {
  const values = { ...held, id: randomUUID(), fileName: file.name, fileSize: file.size };
  const mail = sql`coalesce(${heldEditions.mail}, excluded.mail)`;
  await tx
    .insert(heldEditions)
    .values(values)
    .onConflictDoUpdate({
      target: heldEditions.datasetId,
      set: { ...values, mail, heldAt: sql`now()` },
    });
  await tx.delete(heldChunks).where(eq(heldChunks.datasetId, held.datasetId));
  const columns = sql`${heldChunks} (dataset_id, position, bytes)`;
  for (let position = 0; position * CHUNK_BYTES < file.size; position++) {
    const start = position * CHUNK_BYTES;
    const read: Buffer[] = [];
    for await (const bytes of file.read(start, Math.min(file.size, start + CHUNK_BYTES)))
      read.push(bytes);
    await copyRows(tx, columns, [[held.datasetId, position, Buffer.concat(read)]]);
  }
}

/**
 * Replaces the review but keeps the file. The id changes, so an answer to the earlier comparison is
 * refused.
 */
export async function replaceReview(
  tx: Transaction,
  datasetId: number,
  news: { edition: Edition; review: Review },
): Promise<void> {
  await tx
    .update(heldEditions)
    .set({ ...news, id: randomUUID() })
    .where(isHeldOf(datasetId));
}

/** Gives `work` the held file, after checking by its hash that it is the one that was compared. */
export function withHeldFile<Result>(
  { datasetId, fileName, fileSize, edition }: HeldEdition,
  work: (file: InputFile) => Promise<Result>,
): Promise<Result> {
  async function* body(): AsyncGenerator<Buffer> {
    for (let position = 0; position * CHUNK_BYTES < fileSize; position++) {
      const [chunk] = await db()
        .select({ bytes: heldChunks.bytes })
        .from(heldChunks)
        .where(and(eq(heldChunks.datasetId, datasetId), eq(heldChunks.position, position)));
      if (chunk) yield chunk.bytes;
    }
  }
  return withSpooled({ name: fileName, body: body() }, (file, hash) => {
    if (hash !== edition.hash) throw new Refusal("conflict", "edition_not_held");
    return work(file);
  });
}
