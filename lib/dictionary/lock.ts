import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { acquireLock, type LockOptions, setLockTimeout } from "@/lib/datastore/schema";
import type { Actor } from "@/lib/model/access/actor";
import { admittedView, type DatasetView, viewOf } from "@/lib/model/access/view";
import type { Description } from "@/lib/model/dataset";
import { loadDescription } from "./reading/descriptions";
import { datasetNotFound } from "./reading/views";

/** The first key of the advisory locks whose second key is a dataset's id. */
const DATASET_LOCKS = 1;

/**
 * The lock timeout within a request. It is short, because a waiting writer holds a connection that
 * pages need.
 */
export const IN_A_REQUEST: LockOptions = { lockTimeout: 2000 };

export interface LockedDataset {
  description: Description;
  view: DatasetView;
}

/** Builds the `LockedDataset` for a dataset that this transaction has created or already locked. */
export function withView(actor: Actor, description: Description): LockedDataset {
  // An actor who creates or hides a dataset still gets its view here, even if they may not see it
  // afterwards.
  return { description, view: admittedView(actor, description) };
}

/**
 * Locks the dataset's row against other editors of its description. Readers and writers of records
 * are not blocked.
 */
export function lockDatasetRow(
  tx: Transaction,
  id: number,
  lockOptions?: LockOptions,
): Promise<void> {
  return acquireLock(
    tx,
    sql`select from ${datasets} where id = ${id} for no key update`,
    lockOptions,
  );
}

/**
 * Locks a dataset's description until the transaction ends, and returns it. Writers of `records`
 * share the lock and a change of `structure` takes it exclusively, so no value lands in the wrong
 * column. A change of `fields` does not touch the table, and runs alongside the writers. Both kinds
 * of change time out and report that the dataset is busy. A writer waits indefinitely unless it is
 * given a lock timeout, which then also applies to the records that it locks.
 */
export async function lockDataset(
  tx: Transaction,
  actor: Actor,
  dataset: string | number,
  purpose: "records" | "fields" | "structure",
  lockOptions?: LockOptions,
): Promise<LockedDataset> {
  const unlocked = await loadDescription(tx, dataset);
  if (!unlocked || !viewOf(actor, unlocked)) throw datasetNotFound(dataset);
  const lock =
    purpose === "structure" ? sql`pg_advisory_xact_lock` : sql`pg_advisory_xact_lock_shared`;
  const take = sql`select ${lock}(${DATASET_LOCKS}::int, ${unlocked.dataset.id}::int)`;
  if (purpose === "records") {
    if (lockOptions?.lockTimeout) await setLockTimeout(tx, lockOptions.lockTimeout);
    await tx.execute(take);
  } else {
    await acquireLock(tx, take, lockOptions);
  }
  if (purpose === "fields") await lockDatasetRow(tx, unlocked.dataset.id, lockOptions);
  const description = await loadDescription(tx, unlocked.dataset.id);
  const view = description && viewOf(actor, description);
  if (!description || !view) throw datasetNotFound(dataset);
  return { description, view };
}
