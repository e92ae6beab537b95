// Queues, reads and cancels background jobs. lib/worker runs them.

import { and, eq, getTableColumns, inArray, lt, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/connection";
import { jobs } from "@/db/schema/jobs";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Actor } from "@/lib/model/access/actor";
import type { Chore, Job, JobKind } from "./kind";

/** The one Graphile Worker task that runs jobs of every kind. Its payload is the job's id. */
export const QUEUE_TASK = "job";

const LARGEST_ID = 2 ** 31 - 1;
const { input: _input, attempts: _attempts, ...JOB_COLUMNS } = getTableColumns(jobs);

/** Queues a job if the transaction commits, and returns its id. The caller checks the right. */
export async function enqueueJob<Input, Result>(
  tx: Transaction,
  actor: Actor,
  kind: JobKind<Input, Result>,
  input: Input,
): Promise<number> {
  // A job without an owner runs as the operator.
  if (actor.userId === null && !actor.superUser) {
    throw new Refusal("unauthenticated", "sign_in_required");
  }
  const [{ id }] = (await tx
    .insert(jobs)
    .values({ kind: kind.name, ownerId: actor.userId, input })
    .returning({ id: jobs.id })) as [{ id: number }];
  await tx.execute(sql`select graphile_worker.add_job(${QUEUE_TASK}, to_json(${id}::int))`);
  return id;
}

/** Runs a chore as soon as the transaction commits, ahead of its schedule. */
export async function requestChoreOnCommit(tx: Transaction, { name }: Chore): Promise<void> {
  await tx.execute(sql`
    select graphile_worker.add_job(${name}, queue_name => ${name}, max_attempts => 1)`);
}

/**
 * Asks for a chore to run now, outside a transaction. Repeated requests are merged while it is
 * queued.
 */
export async function requestChore({ name }: Chore): Promise<void> {
  await db().execute(sql`
    select graphile_worker.add_job(${name}, queue_name => ${name}, max_attempts => 1,
      job_key => ${name}, job_key_mode => 'preserve_run_at')`);
}

/**
 * Queues the unfinished jobs again after a restore, since a backup has the `jobs` table but not the
 * queue. Those that were running count as interrupted.
 */
export async function requeueUnfinishedJobs(tx: Transaction): Promise<void> {
  await tx.execute(sql`
    select graphile_worker.add_job(${QUEUE_TASK}, to_json(id))
    from ${jobs} where state in ('queued', 'running') order by id`);
}

function visibleJob(actor: Actor, id: number): SQL | undefined {
  if (!Number.isInteger(id) || Math.abs(id) > LARGEST_ID) return sql`false`;
  return and(eq(jobs.id, id), actor.superUser ? undefined : sql`${jobs.ownerId} = ${actor.userId}`);
}

/** A job, for its owner or a super-user. Naming the kind checks it and types the result. */
export async function getJob<Input, Result = unknown>(
  actor: Actor,
  id: number,
  kind?: JobKind<Input, Result>,
): Promise<Job<Result>> {
  const [job] = await db()
    .select(JOB_COLUMNS)
    .from(jobs)
    .where(and(visibleJob(actor, id), kind && eq(jobs.kind, kind.name)));
  if (!job) throw new Refusal("not_found", "job_not_found", { id: String(id) });
  return job as Job<Result>;
}

/** Ends a waiting job at once and asks a running one to stop. A finished job stays as it is. */
export async function cancelJob(actor: Actor, id: number): Promise<Job> {
  const waiting = eq(jobs.state, "queued");
  await db()
    .update(jobs)
    .set({
      cancelRequested: true,
      state: sql`case when ${waiting} then 'cancelled' else ${jobs.state} end`,
      finishedAt: sql`case when ${waiting} then now() end`,
    })
    .where(and(visibleJob(actor, id), inArray(jobs.state, ["queued", "running"])));
  return getJob(actor, id);
}

export const forgetOldJobs: Chore = {
  name: "forget_old_jobs",
  schedule: "17 * * * *",
  async run() {
    await db().delete(jobs).where(lt(jobs.finishedAt, sql`now() - interval '30 days'`));
    // Graphile Worker never deletes a task that has used up its attempts, such as a failed chore.
    await db().execute(sql`select graphile_worker.complete_jobs(array(
      select id from graphile_worker.jobs where attempts >= max_attempts and locked_at is null))`);
  },
};
