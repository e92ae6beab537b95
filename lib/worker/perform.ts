// Runs one job: counts its attempts, saves its progress, and stores how it ended.

import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { isDatabaseDiskFull } from "@/db/disk-space";
import { jobs } from "@/db/schema/jobs";
import { actorOfUser } from "@/lib/accounts/actors";
import { asRefusal, isUnreachable } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import type { Job, JobKind } from "@/lib/jobs/kind";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";

/** Limits the retries, so that a job that crashes the runner cannot do so for ever. */
const ATTEMPTS = 3;
const REPORT_MILLISECONDS = 300;

type Row = typeof jobs.$inferSelect;
type Progress = Pick<Job, "done" | "total">;
type Ending = Pick<Job, "state"> & Partial<Pick<Job, "result" | "problem">>;

/**
 * Matches the job's row only during this attempt: not after it ended, or another runner took it
 * over.
 */
function thisAttempt({ id, attempts }: Row): SQL | undefined {
  return and(eq(jobs.id, id), eq(jobs.attempts, attempts), eq(jobs.state, "running"));
}

async function end(on: Db, job: Row, ending: Ending & Partial<Progress>): Promise<boolean> {
  const ended = await on
    .update(jobs)
    .set({ ...ending, finishedAt: sql`clock_timestamp()` })
    .where(thisAttempt(job))
    .returning({ id: jobs.id });
  return ended.length > 0;
}

/** Saves the progress and looks for a request to cancel, until `over` is aborted. */
async function watch(job: Row, progress: Progress, cancel: () => void, over: AbortSignal) {
  while (await sleep(REPORT_MILLISECONDS, true, { signal: over }).catch(() => false)) {
    const rows = await db()
      .update(jobs)
      .set(progress)
      .where(thisAttempt(job))
      .returning({ cancelRequested: jobs.cancelRequested })
      .catch(() => []);
    if (rows[0]?.cancelRequested) cancel();
  }
}

async function ownerOf({ ownerId }: Row): Promise<Actor> {
  const actor = ownerId === null ? OPERATOR : await actorOfUser(ownerId);
  if (!actor) throw new Refusal("forbidden", "job_owner_inactive");
  return actor;
}

function failure(job: Row, err: unknown): Ending {
  const refusal = asRefusal(err);
  if (!refusal) log.error({ err, job: job.id, kind: job.kind }, "A job failed");
  const { code, params, fields } = refusal ?? new Refusal("unavailable", "internal_error");
  return { state: "failed", problem: { code, params, fields } };
}

async function attempt(job: Row, kind: JobKind, stopping: AbortSignal): Promise<void> {
  const progress: Progress = { done: 0, total: null };
  const [interrupt, over] = [new AbortController(), new AbortController()];
  let cancelled = false;
  const cancel = () => {
    cancelled = true;
    interrupt.abort();
  };
  stopping.addEventListener("abort", () => interrupt.abort(), { signal: over.signal });
  const watching = watch(job, progress, cancel, over.signal);
  const done = (result: unknown) => ({ state: "done", result, ...progress }) as const;
  try {
    stopping.throwIfAborted();
    const result = await kind.run(job.input, {
      id: job.id,
      actor: await ownerOf(job),
      signal: interrupt.signal,
      progress(count, total) {
        progress.done = Math.round(count);
        if (total !== undefined) progress.total = Math.round(total);
      },
      async finish(tx, result) {
        if (!(await end(tx, job, done(result)))) throw new Refusal("conflict", "job_interrupted");
      },
    });
    await end(db(), job, done(result));
  } catch (error) {
    // Rethrow, so that the queue keeps the job for the next runner.
    if ((stopping.aborted || isUnreachable(error)) && !cancelled) throw error;
    await end(db(), job, cancelled ? { state: "cancelled" } : failure(job, error));
  } finally {
    over.abort();
    await watching;
  }
}

/**
 * Runs a job that the queue handed over. If it is already marked as running, its earlier runner
 * died.
 */
export async function performJob(
  id: number,
  kinds: readonly JobKind[],
  stopping: AbortSignal,
): Promise<void> {
  const [job] = await db()
    .update(jobs)
    .set({ state: "running", attempts: sql`${jobs.attempts} + 1`, done: 0 })
    .where(and(eq(jobs.id, id), inArray(jobs.state, ["queued", "running"])))
    .returning();
  if (!job) return;
  const kind = kinds.find(({ name }) => name === job.kind);
  if (job.cancelRequested) {
    await end(db(), job, { state: "cancelled" });
  } else if (!kind) {
    await end(db(), job, failure(job, new Error(`No kind of job is called ${job.kind}.`)));
  } else if (job.attempts > 1 && isDatabaseDiskFull()) {
    await end(db(), job, { state: "failed", problem: { code: "disk_full" } });
  } else if (job.attempts > ATTEMPTS) {
    await end(db(), job, { state: "failed", problem: { code: "job_interrupted" } });
  } else {
    await attempt(job, kind, stopping);
  }
}
