// Gives a change its revision, which is its place in the changes feed, and notes destroyed records
// so that mirrors can drop them.

import { eq, sql } from "drizzle-orm";
import { datasets } from "@/db/schema/dictionary";
import { changes, destroyedRecords } from "@/db/schema/records";
import { array } from "@/lib/datastore/sql";
import { markAsPublicChange } from "@/lib/datastore/write";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import type { ChangeContext, Follower } from "./follower";

/**
 * A hidden field can be made visible while a change edits it, and mirrors may then have read its
 * old values. So such a change becomes public after all. Returns whether it did.
 */
async function publishIfShownMeanwhile(
  { tx, dataset, stamp }: ChangeContext,
  editedWhileHidden: ReadonlySet<number>,
): Promise<boolean> {
  if (editedWhileHidden.size === 0) return false;
  const { fields = [] } = (await loadDescription(tx, dataset.id)) ?? {};
  if (!fields.some(({ id, hidden }) => !hidden && editedWhileHidden.has(id))) return false;
  return (await markAsPublicChange(tx, dataset, stamp)) > 0;
}

export const feed: Follower = {
  async onDestroy({ tx, dataset, stamp }, rows) {
    const oncePublished = rows.filter((row) => row.publicChangeId !== null);
    const gone = oncePublished.map((row) => row.id);
    // A withdrawn record keeps its place in the feed, so that visitors notice nothing new.
    const withdrawals = oncePublished.map((row) =>
      row.status === "published" ? stamp.changeId : row.publicChangeId,
    );
    await tx.execute(sql`
      insert into ${destroyedRecords} (dataset_id, change_id, record_id)
      select ${dataset.id}::int, * from unnest(${array(withdrawals, "bigint")}, ${array(gone, "bigint")})`);
  },

  async onFinish(change, { isPublic, editedWhileHidden }) {
    const { tx, dataset, stamp } = change;
    // This locks the dataset's row until the commit, so revisions are in the order of their commits.
    await tx
      .update(datasets)
      .set({ updatedAt: isPublic ? sql`clock_timestamp()` : datasets.updatedAt })
      .where(eq(datasets.id, dataset.id));
    const becamePublic = await publishIfShownMeanwhile(change, editedWhileHidden);
    const next = (revision: "revision" | "public_revision") =>
      sql`(select coalesce(max(${sql.raw(revision)}), 0) + 1 from changes where dataset_id = ${dataset.id})`;
    await tx
      .update(changes)
      .set({
        revision: next("revision"),
        publicRevision: isPublic || becamePublic ? next("public_revision") : null,
      })
      .where(eq(changes.id, stamp.changeId));
  },
};
