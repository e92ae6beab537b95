import { and, eq, inArray, sql } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import { jobs } from "@/db/schema/jobs";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { matchingIds } from "@/lib/datastore/read";
import type { LockOptions } from "@/lib/datastore/schema";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { meantField } from "@/lib/dictionary/reading/named-fields";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { JobKind } from "@/lib/jobs/kind";
import { type Actor, requireSomewhere } from "@/lib/model/access/actor";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Spelling } from "@/lib/model/values/parse";
import { typedIn } from "@/lib/model/values/parse-typed";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery } from "@/lib/query/record-query";
import { lockForBulkWrite } from "../write/bulk-write-lock";
import { type Change, changeRecords } from "../write/change";
import { applyBulk, prepareBulk, rightFor } from "./apply";
import { type BulkRequest, type BulkResult, type BulkSelection, bulkSchema } from "./schema";

/** More records than this are changed by a job. */
const CHANGED_AT_ONCE = 1000;

async function selectedIds(
  tx: Transaction,
  view: DatasetView,
  selection: BulkSelection,
  spelling?: Spelling,
): Promise<number[]> {
  if ("ids" in selection) return [...new Set(selection.ids)].sort((a, b) => a - b);
  const query = parseRecordQuery(new URLSearchParams(selection.query));
  const ids = await matchingIds(tx, planQuery(view, query, spelling));
  const { count = ids.length } = selection;
  if (count === ids.length) return ids;
  throw new Refusal("conflict", "selection_changed", { confirmed: count, found: ids.length });
}

/**
 * The request with the fields' present identifiers, which may have changed since its page was
 * opened or its job was queued.
 */
function withPresentNames(view: DatasetView, request: BulkRequest): BulkRequest {
  const { action, selection, named } = request;
  if (!named) return request;
  const query = "query" in selection ? [...new URLSearchParams(selection.query)].join() : "";
  const words = new Set(query.split(/\W+/));
  if (
    named.some(
      ({ id, identifier }) => words.has(identifier) && findField(view, identifier)?.id !== id,
    )
  ) {
    throw new Refusal("conflict", "selection_renamed");
  }
  if (!("field" in action)) return request;
  const field = meantField(view, action.field, named);
  if (!field) throw new Refusal("conflict", "field_removed_meanwhile");
  return { ...request, action: { ...action, field: field.identifier } };
}

async function openBulk(
  tx: Transaction,
  actor: Actor,
  given: BulkRequest,
  lockOptions?: LockOptions,
) {
  const locked = await lockDataset(tx, actor, given.dataset, "records", lockOptions);
  const request = withPresentNames(locked.view, given);
  const chosen = "field" in request.action ? { [request.action.field]: request.reading } : {};
  const spelling = request.locale && typedIn(request.locale, chosen);
  const edit = prepareBulk(locked, request.action, spelling);
  return { locked, edit, ids: await selectedIds(tx, locked.view, request.selection, spelling) };
}

export const bulkJob: JobKind<BulkRequest, BulkResult> = {
  name: "change_records",
  run: (request, job) =>
    transaction(
      async (tx) => {
        const { locked, edit, ids } = await openBulk(tx, job.actor, request);
        const work = async (all: Change) => {
          await lockForBulkWrite(all);
          return applyBulk(all, ids, edit, job);
        };
        const result = await changeRecords(tx, locked, work, { uniqueKeys: true });
        job.signal.throwIfAborted();
        await job.finish(tx, result);
        return result;
      },
      { pool: "bulk" },
    ),
};

export type BulkOutcome = { result: BulkResult } | { jobId: number };

/** Changes many records in one transaction: a few at once, more as a `bulkJob`. */
export async function changeMany(actor: Actor, input: BulkRequest): Promise<BulkOutcome> {
  const request = validate(bulkSchema, input);
  requireSomewhere(actor, rightFor(request.action));
  return transaction(async (tx) => {
    const { locked, edit, ids } = await openBulk(tx, actor, request, IN_A_REQUEST);
    if (ids.length > CHANGED_AT_ONCE) {
      const dataset = locked.view.dataset.id;
      return { jobId: await enqueueJob(tx, actor, bulkJob, { ...request, dataset }) };
    }
    const work = (few: Change) => applyBulk(few, ids, edit);
    return { result: await changeRecords(tx, locked, work, { uniqueKeys: true }) };
  });
}

/**
 * The actor's unfinished bulk job on this dataset, so that a reloaded page can show its progress.
 */
export async function runningBulkJob({ actor, dataset }: DatasetView): Promise<number | undefined> {
  const [job] = await db()
    .select({ id: jobs.id })
    .from(jobs)
    .where(
      and(
        sql`${jobs.ownerId} = ${actor.userId}`,
        eq(jobs.kind, bulkJob.name),
        inArray(jobs.state, ["queued", "running"]),
        sql`${jobs.input} ->> 'dataset' = ${String(dataset.id)}`,
      ),
    )
    .limit(1);
  return job?.id;
}
