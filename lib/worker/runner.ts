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
 * The queue would wait four hours for a runner that was killed. So each runner holds an advisory
 * lock on its name while it lives, and the jobs of a name that nobody holds are freed.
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
 * Through a pooler only a transaction keeps its session, so there the lock is held in one that stays
 * open. It writes nothing and keeps no snapshot, so vacuum and index builds do not wait for it.
 */
async function holdName(presence: postgres.Sql, name: string, pooled: boolean): Promise<void> {
  if (pooled) {
    await presence.unsafe("begin isolation level read committed");
    await presence`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
    // Also lets go of the snapshot of the statement before.
    await presence.unsafe("set local idle_in_transaction_session_timeout = 0").simple();
  } else {
    await presence`select pg_advisory_lock(hashtextextended(${name}, 0))`;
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
  const presence = postgres(connectionString, {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    onclose,
    connection: { application_name: "datacamp runner" },
  });
  await presence`select`;

  const events = new EventEmitter();
  const created = once(events, "pool:create") as Promise<[{ workerPool: WorkerPool }]>;
  const queue = await run({
    connectionString: await queueAddress(connectionString),
    concurrency: CONCURRENCY,
    maxPoolSize: CONCURRENCY + 1,
    // A pooler loses notifications, and then this is how soon a job starts.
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
  await holdName(presence, workerPool.id, pooled);
  const rescue = setInterval(() => {
    // Keeps the connection from being taken for idle, and finds out if it is gone.
    presence`select`.simple().catch(onclose);
    rescueAbandonedJobs(workerPool.id).catch(onclose);
  }, RESCUE_MILLISECONDS);

  async function stop(): Promise<void> {
    clearInterval(rescue);
    const stopped = hasStopped ? undefined : queue.stop();
    stopping.abort();
    await stopped;
    await presence.end({ timeout: 0 });
  }
  return { lost, stop };
}
