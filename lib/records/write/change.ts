import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { changes } from "@/db/schema/records";
import { noCounts } from "@/lib/datastore/schema";
import {
  appendRows,
  deleteLoaded,
  deleteRows,
  lastAppendedId,
  lockRows,
  type RowChunks,
  releaseLoaded,
  type Stamp,
  type StoredRow,
  updateRows,
} from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import type { DatasetView } from "@/lib/model/access/view";
import type { Description } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { FOLLOWERS } from "../followers";
import type { ChangeContext } from "../followers/follower";
import { type Edit, withDerivedValues } from "./derived-values";
import { differencesOf, isPublic } from "./differences";
import { requireUniqueKeys } from "./unique-key";

/**
 * The one way to write records. It writes the rows, and has `FOLLOWERS` keep all else in step with
 * them. Its callers check rights and allowed transitions.
 */
export class Change {
  private readonly counts = noCounts();
  private readonly editedWhileHidden = new Set<number>();
  private written = 0;
  private isPublic = false;

  constructor(
    readonly tx: Transaction,
    readonly description: Description,
    readonly view: DatasetView,
    private readonly stamp: Stamp,
  ) {}

  private get context(): ChangeContext {
    return { tx: this.tx, dataset: this.description.dataset, stamp: this.stamp };
  }

  /**
   * Adds rows and returns how many. The code that yields the chunks must not use the transaction,
   * which is busy with a COPY.
   */
  async append(chunks: RowChunks, status: Status): Promise<number> {
    const count = await appendRows(this.tx, this.description, chunks, status, this.stamp);
    this.counts[status] += count;
    this.written += count;
    this.isPublic ||= count > 0 && status === "published";
    return count;
  }

  /** Returns the new record's id. */
  async appendOne(values: Value[], status: Status): Promise<number> {
    await this.append([[values]], status);
    return lastAppendedId(this.tx, this.description);
  }

  /**
   * Turns the rows that a loader sent for this change's batch (status `loaded`) into real records.
   * Returns how many.
   */
  async releaseLoaded(status: "new" | "published"): Promise<number> {
    const count = await releaseLoaded(this.tx, this.description.dataset, status, this.stamp);
    this.counts.loaded -= count;
    this.counts[status] += count;
    this.written += count;
    this.isPublic ||= count > 0 && status === "published";
    return count;
  }

  /** Deletes the batch's `loaded` rows. Nobody has seen them, so they leave no trace. */
  async dropLoaded(): Promise<void> {
    const count = await deleteLoaded(this.tx, this.description.dataset, this.stamp);
    this.counts.loaded -= count;
    this.written += count;
  }

  /**
   * Locks and returns those of the rows that exist, with all their values, whatever the actor may
   * see.
   */
  lock(ids: readonly number[]): Promise<StoredRow[]> {
    return lockRows(this.tx, this.description, ids);
  }

  /** Like `lock` but without the values, for an update that changes only metadata. */
  lockMetadata(ids: readonly number[]): Promise<StoredRow[]> {
    return lockRows(this.tx, { ...this.description, fields: [] }, ids);
  }

  /**
   * Stores new states of locked rows, and returns how many differed. A row may be updated only once
   * in a change.
   */
  async update(edits: readonly Edit[]): Promise<number> {
    const { tx, description, stamp } = this;
    const { fields } = description;
    const changed = (await withDerivedValues(tx, description, edits))
      .map((edit) => ({ ...edit, differences: differencesOf(fields, edit.before, edit.after) }))
      .filter(({ differences }) => Object.keys(differences).length > 0);
    if (changed.length === 0) return 0;
    const rows = changed.map(({ before, after, differences }) => {
      this.counts[before.status]--;
      this.counts[after.status]++;
      if (!isPublic(fields, after, differences)) return after;
      this.isPublic = true;
      return { ...after, publicChangeId: stamp.changeId };
    });
    const changedFields = fields.filter(({ id }) => changed.some((edit) => id in edit.differences));
    for (const { id, hidden } of changedFields) if (hidden) this.editedWhileHidden.add(id);
    await updateRows(tx, description, rows, changedFields, stamp);
    const updated = changed.map(({ after, differences }) => ({ id: after.id, differences }));
    for (const follower of FOLLOWERS) await follower.onUpdate?.(this.context, updated);
    this.written += rows.length;
    return rows.length;
  }

  /** Removes locked rows for good, with all that refers to them. */
  async destroy(rows: readonly StoredRow[]): Promise<void> {
    const ids = rows.map((row) => row.id);
    await deleteRows(this.tx, this.description, ids);
    for (const follower of FOLLOWERS) await follower.onDestroy?.(this.context, rows);
    for (const row of rows) this.counts[row.status]--;
    this.written += rows.length;
    this.isPublic ||= rows.some((row) => row.status === "published");
  }

  /** A change that wrote nothing leaves no trace. */
  async finish(isNewDataset: boolean): Promise<void> {
    const { written, counts, isPublic, editedWhileHidden } = this;
    if (written === 0) {
      await this.tx.delete(changes).where(eq(changes.id, this.stamp.changeId));
      return;
    }
    const summary = { written, counts, isPublic, editedWhileHidden, isNewDataset };
    for (const follower of FOLLOWERS) await follower.onFinish?.(this.context, summary);
  }
}

export interface ChangeOptions {
  batchId?: number;
  /** The change is the undo of that batch. */
  undo?: boolean;
  /**
   * This transaction created the dataset. Nobody else writes to it yet, so all of it is indexed at
   * once.
   */
  fresh?: boolean;
  /**
   * Refuses to give a record the key of another. It is set for edits that people make on the site.
   */
  uniqueKeys?: boolean | undefined;
}

/** Runs `work` as one change of a dataset from `lockDataset`, `createDataset` or `addFields`. */
export async function changeRecords<Result>(
  tx: Transaction,
  { description, view }: LockedDataset,
  work: (change: Change) => Promise<Result>,
  { batchId, undo, fresh = false, uniqueKeys }: ChangeOptions = {},
): Promise<Result> {
  const { dataset } = description;
  const author = { userId: view.actor.userId, batchId: batchId ?? null };
  const [row] = await tx
    .insert(changes)
    .values({ datasetId: dataset.id, ...author, undo })
    .returning();
  if (!row) throw new Error("The change was not recorded.");
  const stamp = { ...author, changeId: row.id, at: row.at.toISOString() };
  const change = new Change(tx, description, view, stamp);
  const result = await work(change);
  await change.finish(fresh);
  if (uniqueKeys) await requireUniqueKeys(tx, view, row.id);
  return result;
}
