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

/** A writer that waits holds one of the connections that pages need, so it soon gives up. */
export const IN_A_REQUEST: LockOptions = { lockTimeout: 2000 };

export interface LockedDataset {
  description: Description;
  view: DatasetView;
}

/** For a dataset that this transaction has created or locked already. */
export function withView(actor: Actor, description: Description): LockedDataset {
  // Whoever creates or hides a dataset sees the outcome, even if they could not open it later.
  return { description, view: admittedView(actor, description) };
}

/** Keeps other editors of the description out, but neither readers nor writers of records. */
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
 * Holds a dataset's description still until the transaction ends. Writers of records share the
 * lock and a change of structure takes it alone, so no value lands in the wrong column. A change
 * of `fields` leaves the table alone and goes on beside the writers. Both changes give up after a
 * while and say that the dataset is busy. A writer waits its turn, unless it is given a lock timeout,
 * which then holds for the records that it locks too.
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
