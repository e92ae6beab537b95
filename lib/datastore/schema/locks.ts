// Takes locks without stalling readers. In PostgreSQL, later queries queue behind a lock request
// that is waiting, so a lock is requested in short attempts.

import { setTimeout as sleep } from "node:timers/promises";
import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { databaseCode, LOCK_NOT_AVAILABLE } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Dataset } from "@/lib/model/dataset";
import { table } from "../sql/names";
import { statement } from "../sql/run";
import { interruptSortIndexes } from "./sort-indexes";

export interface LockOptions {
  /** How long to keep trying for a lock, in milliseconds. */
  lockTimeout?: number;
  signal?: AbortSignal;
}

const DEFAULT_LOCK_TIMEOUT = 10_000;
/**
 * How long one attempt waits, in milliseconds. A read that queues behind it is delayed by at most
 * this.
 */
const ATTEMPT_WAIT = 200;
/**
 * Longer, because PostgreSQL cancels an autovacuum only for a lock that has waited for a second.
 */
const WAIT_FOR_VACUUM = 1500;
const PAUSE = 400;

/**
 * Sets PostgreSQL's `lock_timeout` for the rest of the transaction. It applies to each lock
 * separately.
 */
export async function setLockTimeout(tx: Transaction, milliseconds: number): Promise<void> {
  await tx.execute(sql`select set_config('lock_timeout', ${String(milliseconds)}, true)`);
}

/**
 * Runs the `lock` statement in short attempts, pausing so that queued queries can run. Refuses with
 * `dataset_busy` after the lock timeout.
 */
export async function acquireLock(
  tx: Transaction,
  lock: SQL,
  { lockTimeout = DEFAULT_LOCK_TIMEOUT, signal }: LockOptions = {},
  wait: number = ATTEMPT_WAIT,
): Promise<void> {
  const deadline = Date.now() + lockTimeout;
  for (;;) {
    try {
      await setLockTimeout(tx, wait);
      // The driver fails a whole transaction for an error outside one of its own savepoints.
      await tx.$client.savepoint(($client) => statement({ $client }, lock));
      break;
    } catch (error) {
      if (databaseCode(error) !== LOCK_NOT_AVAILABLE) throw error;
      if (Date.now() >= deadline) throw new Refusal("conflict", "dataset_busy");
      await sleep(PAUSE, undefined, { signal });
    }
  }
  await tx.execute(sql`set local lock_timeout to default`);
}

/** Locks the table exclusively, as DDL needs. Readers wait from here until the transaction ends. */
export async function lockTable(
  tx: Transaction,
  dataset: Dataset,
  lockOptions?: LockOptions,
): Promise<void> {
  const lock = (mode: SQL) => sql`lock table ${table(dataset)} in ${mode} mode`;
  await interruptSortIndexes(tx, dataset);
  await acquireLock(tx, lock(sql`share update exclusive`), lockOptions, WAIT_FOR_VACUUM);
  await acquireLock(tx, lock(sql`access exclusive`), lockOptions);
}
