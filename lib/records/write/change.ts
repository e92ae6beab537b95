import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { datasets } from "@/db/schema/dictionary";
import { changes, destroyedRecords, recordHistory } from "@/db/schema/records";
import { forgetRecords } from "@/lib/community/erase";
import { adjustCounts, analyzeTable, INDEXED_FROM, noCounts } from "@/lib/datastore/schema";
import { indexAllRecords } from "@/lib/datastore/search/word-lists";
import { array } from "@/lib/datastore/sql";
import {
  appendRows,
  deleteLoaded,
  deleteRows,
  lastAppendedId,
  lockRows,
  markAsPublicChange,
  type RowChunks,
  releaseLoaded,
  type Stamp,
  type StoredRow,
  updateRows,
} from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import { indexLargeDatasets } from "@/lib/dictionary/upkeep/sort-indexes";
import { indexChange } from "@/lib/dictionary/upkeep/word-lists";
import { requestChoreOnCommit } from "@/lib/jobs/jobs";
import type { DatasetView } from "@/lib/model/access/view";
import type { Description } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { type Edit, withDerivedValues } from "./derived-values";
import { differencesOf, isPublic } from "./differences";
import { requireUniqueKeys } from "./unique-key";

/** From this many rows on, a change is followed by fresh statistics. */
const MANY_ROWS = 1000;

/**
 * The one way to write records. It keeps the counts, the search words and the history in step with
 * the rows. Rights and allowed transitions are for its callers to check.
 */
export class Change {
  private readonly counts = noCounts();
  private readonly editedWhileHidden = new Set<number>();
  private written = 0;
  private noticeable = false;

  constructor(
    readonly tx: Transaction,
    readonly description: Description,
    readonly view: DatasetView,
    private readonly stamp: Stamp,
  ) {}

  /** Returns how many rows. What yields the chunks must not use the transaction. */
  async append(chunks: RowChunks, status: Status): Promise<number> {
    const count = await appendRows(this.tx, this.description, chunks, status, this.stamp);
    this.counts[status] += count;
    this.written += count;
    this.noticeable ||= count > 0 && status === "published";
    return count;
  }

  /** Returns the new record's id. */
  async appendOne(values: Value[], status: Status): Promise<number> {
    await this.append([[values]], status);
    return lastAppendedId(this.tx, this.description);
  }

  /** Creates the records that were `loaded` in this change's batch. Returns how many. */
  async releaseLoaded(status: "new" | "published"): Promise<number> {
    const count = await releaseLoaded(this.tx, this.description.dataset, status, this.stamp);
    this.counts.loaded -= count;
    this.counts[status] += count;
    this.written += count;
    this.noticeable ||= count > 0 && status === "published";
    return count;
  }

  /** Removes them instead. Nobody has seen them, so they leave no trace. */
  async dropLoaded(): Promise<void> {
    const count = await deleteLoaded(this.tx, this.description.dataset, this.stamp);
    this.counts.loaded -= count;
    this.written += count;
  }

  /** The rows that exist, whole and locked, whatever the actor may see of them. */
  lock(ids: readonly number[]): Promise<StoredRow[]> {
    return lockRows(this.tx, this.description, ids);
  }

  /** The same without their values, for an update that leaves those alone. */
  lockMetadata(ids: readonly number[]): Promise<StoredRow[]> {
    return lockRows(this.tx, { ...this.description, fields: [] }, ids);
  }

  /** Stores new states of locked rows, each once in a change. Returns how many differed. */
  async update(edits: readonly Edit[]): Promise<number> {
    const { tx, description, stamp } = this;
    const { dataset, fields } = description;
    const changed = (await withDerivedValues(tx, description, edits))
      .map((edit) => ({ ...edit, differences: differencesOf(fields, edit.before, edit.after) }))
      .filter(({ differences }) => Object.keys(differences).length > 0);
    if (changed.length === 0) return 0;
    const rows = changed.map(({ before, after, differences }) => {
      this.counts[before.status]--;
      this.counts[after.status]++;
      if (!isPublic(fields, after, differences)) return after;
      this.noticeable = true;
      return { ...after, publicChangeId: stamp.changeId };
    });
    const changedFields = fields.filter(({ id }) => changed.some((edit) => id in edit.differences));
    for (const { id, hidden } of changedFields) if (hidden) this.editedWhileHidden.add(id);
    await updateRows(tx, description, rows, changedFields, stamp);
    const ids = rows.map((row) => row.id);
    const logs = changed.map(({ differences }) => JSON.stringify(differences));
    await tx.execute(sql`
      insert into ${recordHistory} (change_id, dataset_id, record_id, differences)
      select ${stamp.changeId}::bigint, ${dataset.id}::int, id, log::jsonb
      from unnest(${array(ids, "bigint")}, ${array(logs, "text")}) as given (id, log)`);
    this.written += rows.length;
    return rows.length;
  }

  /** Removes locked rows for good, with their history, comments and favourites. */
  async destroy(rows: readonly StoredRow[]): Promise<void> {
    const { tx, description, stamp } = this;
    const datasetId = description.dataset.id;
    const ids = rows.map((row) => row.id);
    await deleteRows(tx, description, ids);
    for (const traces of [recordHistory, importConflicts]) {
      const ofRows = sql`${traces.recordId} = any(${array(ids, "bigint")})`;
      await tx.delete(traces).where(and(eq(traces.datasetId, datasetId), ofRows));
    }
    await forgetRecords(tx, datasetId, ids);
    const oncePublished = rows.filter((row) => row.publicChangeId !== null);
    const gone = oncePublished.map((row) => row.id);
    // A withdrawn record keeps its place in the feed, so that visitors notice nothing new.
    const withdrawals = oncePublished.map((row) =>
      row.status === "published" ? stamp.changeId : row.publicChangeId,
    );
    await tx.execute(sql`
      insert into ${destroyedRecords} (dataset_id, change_id, record_id)
      select ${datasetId}::int, * from unnest(${array(withdrawals, "bigint")}, ${array(gone, "bigint")})`);
    for (const row of rows) this.counts[row.status]--;
    this.written += rows.length;
    this.noticeable ||= rows.some((row) => row.status === "published");
  }

  /** Showing a field does not wait for writers. Mirrors have read its old values by now. */
  private async noticeFieldsShownMeanwhile(): Promise<void> {
    if (this.editedWhileHidden.size === 0) return;
    const { dataset } = this.description;
    const { fields = [] } = (await loadDescription(this.tx, dataset.id)) ?? {};
    if (!fields.some(({ id, hidden }) => !hidden && this.editedWhileHidden.has(id))) return;
    if ((await markAsPublicChange(this.tx, dataset, this.stamp)) > 0) this.noticeable = true;
  }

  /** Writers of one dataset queue only here, so revisions are in the order of their commits. */
  async finish(fresh: boolean): Promise<void> {
    const { tx, stamp } = this;
    const { dataset } = this.description;
    const thisChange = eq(changes.id, stamp.changeId);
    if (this.written === 0) {
      await tx.delete(changes).where(thisChange);
      return;
    }
    if (this.written >= MANY_ROWS) await analyzeTable(tx, dataset);
    await (fresh ? indexAllRecords(tx, dataset) : indexChange(tx, dataset, stamp.changeId));
    if (this.counts.published >= INDEXED_FROM) await requestChoreOnCommit(tx, indexLargeDatasets);
    await tx
      .update(datasets)
      .set({ updatedAt: this.noticeable ? sql`clock_timestamp()` : datasets.updatedAt })
      .where(eq(datasets.id, dataset.id));
    await this.noticeFieldsShownMeanwhile();
    const next = (revision: "revision" | "public_revision") =>
      sql`(select coalesce(max(${sql.raw(revision)}), 0) + 1 from changes where dataset_id = ${dataset.id})`;
    await tx
      .update(changes)
      .set({
        revision: next("revision"),
        publicRevision: this.noticeable ? next("public_revision") : null,
      })
      .where(thisChange);
    await adjustCounts(tx, dataset, this.counts);
  }
}

export interface ChangeOptions {
  batchId?: number;
  /** It takes back what that batch did. */
  undo?: boolean;
  /** This transaction created the dataset. Nobody else writes to it yet, so all of it is listed at once. */
  fresh?: boolean;
  /** Refuses to give a record the key of another. For what a person does on the site. */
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
