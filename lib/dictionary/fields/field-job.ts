// Runs a change of a field within the request, or as a job if it has to rewrite many records.

import { and, desc, eq, sql } from "drizzle-orm";
import { db, transaction } from "@/db/connection";
import { jobs } from "@/db/schema/jobs";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { Job, JobKind } from "@/lib/jobs/kind";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { getView } from "../reading/views";
import type { RewriteOptions } from "../rewrite";
import type { Consent, FieldChanges, FieldInput } from "../schemas";
import { undoTypeChange } from "../type-change/undo";
import { addField } from "./add-fields";
import { type FieldOutcome, getField } from "./field-outcome";
import { type FieldValues, toQueue } from "./queued-change";
import { removeField } from "./remove-field";
import { updateField } from "./update-field";

/** Fields are named by id. A job that an earlier release queued has an identifier instead. */
export type FieldTask = { datasetId: number } & (
  | { add: FieldInput }
  | { update: number | string; changes: FieldChanges; replaces?: FieldValues }
  | { remove: number | string; references?: number[] }
  | { undo: number; field: number; consent: Consent }
);

/** Fewer records than this are rewritten in a second or two, while the browser waits. */
const MANY_RECORDS = 20_000;
/**
 * A job's lock timeout in milliseconds. No request is waiting, so it can wait for most imports to
 * finish.
 */
const JOB_LOCK_TIMEOUT = 120_000;

function runTask(actor: Actor, task: FieldTask, options: RewriteOptions): Promise<FieldOutcome> {
  if ("add" in task) return addField(actor, task.datasetId, task.add, options);
  if ("remove" in task)
    return removeField(actor, task.datasetId, task.remove, options, task.references);
  if ("undo" in task) {
    const address = { dataset: task.datasetId, field: task.field, id: task.undo };
    return undoTypeChange(actor, address, task.consent, options);
  }
  return updateField(actor, task.datasetId, task.update, task.changes, options, task.replaces);
}

export const fieldJob: JobKind<FieldTask, null> = {
  name: "change_field",
  async run(task, { actor, signal, progress, finish }) {
    await runTask(actor, task, {
      lockTimeout: JOB_LOCK_TIMEOUT,
      signal,
      progress: (percent) => progress(percent, 100),
      finish: (tx) => finish(tx, null),
    });
    return null;
  },
};

class NeedsJob extends Error {}

async function asQueued(actor: Actor, task: FieldTask): Promise<FieldTask> {
  if (!("update" in task)) return task;
  const field = getField(await getView(actor, task.datasetId), task.update);
  return { ...task, ...toQueue(field, task.changes) };
}

/** Makes the change now, or checks it and queues it if it has many records to rewrite. */
export async function startFieldTask(
  actor: Actor,
  task: FieldTask,
  manyRecords: number = MANY_RECORDS,
): Promise<FieldOutcome | { jobId: number }> {
  function beforeRewrite(records: number): void {
    if (records >= manyRecords) throw new NeedsJob();
  }
  try {
    return await runTask(actor, task, { beforeRewrite });
  } catch (error) {
    if (!(error instanceof NeedsJob)) throw error;
    const queued = await asQueued(actor, task);
    return { jobId: await transaction((tx) => enqueueJob(tx, actor, fieldJob, queued)) };
  }
}

/**
 * The actor's last field job on the dataset, while it runs and for a minute after. A failed one is
 * returned for an hour.
 */
export async function latestFieldJob({
  actor,
  dataset,
}: DatasetView): Promise<Pick<Job, "id" | "state"> | undefined> {
  const kept = sql`case ${jobs.state} when 'failed' then interval '1 hour' else interval '1 minute' end`;
  const [job] = await db()
    .select({
      id: jobs.id,
      state: jobs.state,
      recent: sql<boolean>`coalesce(${jobs.finishedAt}, now()) > now() - ${kept}`,
    })
    .from(jobs)
    .where(
      and(
        eq(jobs.kind, fieldJob.name),
        sql`${jobs.ownerId} = ${actor.userId}`,
        sql`${jobs.input} ->> 'datasetId' = ${String(dataset.id)}`,
      ),
    )
    .orderBy(desc(jobs.id))
    .limit(1);
  return job?.recent ? job : undefined;
}
