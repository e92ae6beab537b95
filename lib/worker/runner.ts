// Starts Graphile Worker with our jobs and chores, and frees the jobs of runners that have died.

import { EventEmitter, once } from "node:events";
import { Logger, parseCronItems, run, type TaskList, type WorkerPool } from "graphile-worker";
import postgres from "postgres";
import { db } from "@/db/connection";
import { isPooled } from "@/db/pooler";
import { queueAddress } from "@/db/queue-address";
import { log } from "@/lib/base/log";
import { QUEUE_TASK } from "@/lib/jobs/jobs";
import type { Chore, JobKind } from "@/lib/jobs/kind";
import { performJob } from "./perform";

const CONCURRENCY = 3;
const RESCUE_MILLISECONDS = 2000;

export interface Runner {
  /**
   * Settles when the runner has lost the database or its queue. Others will take its jobs over, so its
   * process should end and be started again.
   */
  lost: Promise<void>;
  /** Interrupts the running jobs and leaves them in the queue. */
  stop(): Promise<void>;
}

const logger = new Logger(() => (level, message) => {
  log[level === "error" ? "warn" : "debug"](message);
});

/**
 * Graphile Worker would wait four hours before retrying a killed runner's jobs. So each runner
 * holds an advisory lock on its name while it lives, and jobs are unlocked if nobody holds their
 * runner's lock.
 */
async function rescueAbandonedJobs(ownName: string): Promise<void> {
  await db().$client`
    select graphile_worker.force_unlock_workers(array_agg(name))
    from (
      select distinct locked_by as name from graphile_worker.jobs
      -- A runner may take its first job a moment before it has its lock.
      where locked_by <> ${ownName} and locked_at < now() - interval '2 seconds'
      offset 0
    ) as runners
    where pg_try_advisory_xact_lock(hashtextextended(name, 0))
    having count(*) > 0`;
}

/**
 * Takes the advisory lock that shows this runner is alive. Behind a connection pooler a session
 * lasts only for a transaction, so there the lock is held in one that stays open. It writes nothing
 * and keeps no snapshot, so vacuum and index builds do not wait for it.
 */
async function lockRunnerName(
  heartbeat: postgres.Sql,
  name: string,
  pooled: boolean,
): Promise<void> {
  if (pooled) {
    await heartbeat.unsafe("begin isolation level read committed");
    await heartbeat`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
    // Also lets go of the snapshot of the statement before.
    await heartbeat.unsafe("set local idle_in_transaction_session_timeout = 0").simple();
  } else {
    await heartbeat`select pg_advisory_lock(hashtextextended(${name}, 0))`;
  }
}

/** Runs the jobs and chores of the database that DATABASE_URL names, in this process. */
export async function startRunner(
  kinds: readonly JobKind[],
  chores: readonly Chore[] = [],
): Promise<Runner> {
  const connectionString = String(process.env.DATABASE_URL);
  const pooled = isPooled(connectionString);
  const stopping = new AbortController();
  const taskList: TaskList = {
    [QUEUE_TASK]: (id) => performJob(Number(id), kinds, stopping.signal),
  };
  for (const { name, run } of chores)
    taskList[name] = async () => void (await run(stopping.signal));

  let onclose = () => {};
  const lost = new Promise<void>((resolve) => {
    onclose = resolve;
  });
  const heartbeat = postgres(connectionString, {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    onclose,
    connection: { application_name: "datacamp runner" },
  });
  await heartbeat`select`;

  const events = new EventEmitter();
  const created = once(events, "pool:create") as Promise<[{ workerPool: WorkerPool }]>;
  const queue = await run({
    connectionString: await queueAddress(connectionString),
    concurrency: CONCURRENCY,
    maxPoolSize: CONCURRENCY + 1,
    // Behind a connection pooler notifications are lost, so jobs start only as fast as this
    // polling.
    pollInterval: 1000,
    noPreparedStatements: pooled,
    noHandleSignals: true,
    logger,
    events,
    taskList,
    parsedCronItems: parseCronItems(
      chores.map(({ name, schedule }) => ({
        task: name,
        match: schedule,
        options: { backfillPeriod: 0, maxAttempts: 1, jobKey: name, queueName: name },
      })),
    ),
  });
  // When the queue gives up, it stops itself and fulfils this promise. It never rejects it.
  let hasStopped = false;
  void queue.promise.then(() => {
    hasStopped = true;
    onclose();
  });
  const [{ workerPool }] = await created;
  await lockRunnerName(heartbeat, workerPool.id, pooled);
  const rescue = setInterval(() => {
    // A heartbeat: it keeps the connection from timing out as idle, and notices if it is gone.
    heartbeat`select`.simple().catch(onclose);
    rescueAbandonedJobs(workerPool.id).catch(onclose);
  }, RESCUE_MILLISECONDS);

  async function stop(): Promise<void> {
    clearInterval(rescue);
    const stopped = hasStopped ? undefined : queue.stop();
    stopping.abort();
    await stopped;
    await heartbeat.end({ timeout: 0 });
  }
  return { lost, stop };
}
