// Sends visitors' heavy reads to the read replica, and falls back to the primary if the replica is
// down or behind.

import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { type Db, db, hasReplica, type Transaction, transaction } from "@/db/connection";
import { databaseCode } from "@/lib/base/errors/database";
import { isRefusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { log } from "@/lib/base/log";
import type { DatasetView } from "@/lib/model/access/view";
import { array } from "../sql/names";
import { selectPrepared, statement } from "../sql/run";
import { lockTablesForRead, readInSnapshot, requireUnchanged } from "./read";
import { replicaAnswers, replicaSeemsUp } from "./replica-health";

/** While a read is running, the replica is probed at this interval. */
const PROBE_MILLISECONDS = 300;
const STATEMENT_TIMEOUT = "57014";

/** What a read from the replica is given. */
export interface ReplicaRead {
  tx: Transaction;
  /** Call before reading anything. It takes the snapshot, and throws if that is not up to date. */
  requireCurrent(): Promise<void>;
  /**
   * Call before sending any output. It rules out a retry on the primary, and throws if one has
   * begun.
   */
  disableFallback(): void;
}

/**
 * A version string of these datasets, to compare between primary and replica. The revision changes
 * with their records. `xmin`, which streaming replication copies, changes with any part of their
 * descriptions.
 */
async function stateOf(on: Db, views: readonly DatasetView[]): Promise<string> {
  const ids = views.map((view) => view.dataset.id);
  const rows = await selectPrepared(
    on,
    sql`select concat_ws('/', id, xmin, extract(epoch from updated_at),
        (select max(revision) from changes where dataset_id = datasets.id),
        array(select id || ':' || xmin from fields where dataset_id = datasets.id order by id))
      from datasets where id = any(${array(ids, "integer")}) order by id`,
  );
  return rows.join(" ");
}

/** Rejects if the replica stops answering before `over`. */
async function watch(over: AbortSignal): Promise<never> {
  do await sleep(PROBE_MILLISECONDS, undefined, { signal: over });
  while (replicaSeemsUp() && (await replicaAnswers()));
  throw new Error("The replica does not answer.");
}

/**
 * Does a visitor's read on the replica, if there is one that answers and that holds these datasets
 * exactly as the primary does now. Gives undefined if the read is still to be done on the primary.
 */
export async function tryReplica<Result>(
  views: readonly DatasetView[],
  pool: "replica" | "replica_download",
  work: (read: ReplicaRead) => Promise<Result>,
): Promise<{ result: Result } | undefined> {
  if (!hasReplica() || views.some(({ actor }) => actor.userId !== null || actor.superUser)) return;
  if (!replicaSeemsUp()) return;
  const wanted = await stateOf(db(), views);
  const over = new AbortController();
  let isFinal = false;
  function disableFallback(): void {
    over.signal.throwIfAborted();
    isFinal = true;
    over.abort();
  }
  const attempt = transaction(
    async (tx) => {
      // A lock wait here means that a schema change is being replayed, which may itself wait for
      // other readers.
      await statement(tx, sql`set local lock_timeout = '200ms'`);
      async function requireCurrent(): Promise<void> {
        if ((await stateOf(tx, views)) !== wanted) throw new Error("The replica is behind.");
      }
      return { result: await work({ tx, requireCurrent, disableFallback }) };
    },
    { pool, snapshot: true },
  );
  const lost = watch(over.signal).catch((error) => (isFinal ? attempt : Promise.reject(error)));
  try {
    return await Promise.race([attempt, lost]);
  } catch (err) {
    if (isFinal || isRefusal(err) || databaseCode(err) === STATEMENT_TIMEOUT) throw err;
    log.debug({ err }, "A read goes to the primary instead of the replica");
    if (databaseCode(err)) void replicaAnswers();
    return undefined;
  } finally {
    over.abort();
  }
}

/**
 * Like `readInSnapshot`, but on the replica if possible. `work` may run twice, and must read only
 * the records of these views and what is derived from them.
 */
export async function readHeavy<Result>(
  views: readonly DatasetView[],
  work: (tx: Transaction) => Promise<Result>,
  milliseconds: number = LIMITS.readMilliseconds,
): Promise<Result> {
  const done = await tryReplica(views, "replica", async ({ tx, requireCurrent }) => {
    await lockTablesForRead(tx, views, milliseconds);
    await requireCurrent();
    await requireUnchanged(tx, views);
    return work(tx);
  });
  return done ? done.result : readInSnapshot(views, work, milliseconds);
}
