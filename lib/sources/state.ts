import { eq, getTableColumns, type SQL } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { batches } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import { heldEditions, sources } from "@/db/schema/sources";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import type { Problem } from "@/lib/base/errors/refusal";
import { selectImports } from "@/lib/import/batches/list-imports";
import type { BadValue } from "@/lib/import/run/convert";
import { type Actor, can, canSomewhere, requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type HeldState, heldStateOf } from "./held";
import type { Timing } from "./schedule";

export type Source = typeof sources.$inferSelect;
export type SourceProblem = Problem & { badValues?: BadValue[] };

/** A source as an editor sees it. */
export interface SourceState
  extends Timing,
    Pick<Source, "publish" | "suspendMissing" | "nextRunAt" | "refreshedAt" | "batchId"> {
  /** Shown only to the owner who typed it, because it may hold their credentials. */
  url: string | null;
  host: string;
  ownerId: number | null;
  /** Null for the `datacamp` command. */
  owner: Author | null;
  running: boolean;
  /** The running job, if the actor may follow and cancel it. */
  jobId: number | null;
  /** Why the last finished run failed, if it did. */
  failure: { at: Date; problem: SourceProblem } | null;
  /** The edition that waits for review. */
  held: HeldState | null;
  /** An editor dropped the file that the server offered last. */
  dropped: boolean;
}

export function selectSources(on: Db, where?: SQL) {
  const { state, kind, ownerId, problem, finishedAt } = jobs;
  const job = { state, kind, ownerId, problem, finishedAt };
  return on
    .select({ ...getTableColumns(sources), job, held: heldEditions, owner: AUTHOR })
    .from(sources)
    .leftJoin(jobs, eq(jobs.id, sources.jobId))
    .leftJoin(heldEditions, eq(heldEditions.datasetId, sources.datasetId))
    .leftJoin(users, eq(users.id, sources.ownerId))
    .where(where);
}

type Selected = Awaited<ReturnType<typeof selectSources>>[number];

export function isRunning({ job }: Selected): boolean {
  return job?.state === "queued" || job?.state === "running";
}

/**
 * The last failure. A job can fail before it notes anything on the source, as when its owner is
 * blocked, so the job's own problem is checked too.
 */
function failureOf({ job, problem, failedAt }: Selected): SourceState["failure"] {
  const noted = problem as SourceProblem | null;
  const ended = job?.problem as Problem | null | undefined;
  if (ended && job?.finishedAt && ended.code !== noted?.code) {
    return { at: job.finishedAt, problem: ended };
  }
  return noted && failedAt && { at: failedAt, problem: noted };
}

function stateOf(view: DatasetView, source: Selected): SourceState {
  const { actor } = view;
  const { schedule, hour, weekday, dayOfMonth, publish, suspendMissing } = source;
  const { nextRunAt, refreshedAt, batchId, ownerId, owner } = source;
  const own = ownerId === actor.userId;
  const [running, failure] = [isRunning(source), failureOf(source)];
  // A problem may quote the file, as those of imports do.
  const seesFile = own || can(view, "view_hidden_fields");
  return {
    ...{ schedule, hour, weekday, dayOfMonth, publish, suspendMissing },
    ...{ nextRunAt, refreshedAt, batchId, ownerId, owner, running },
    url: own && !source.urlInherited ? source.url : null,
    host: new URL(source.url).host,
    jobId:
      running && (source.job?.ownerId === actor.userId || actor.superUser) ? source.jobId : null,
    held: source.held && heldStateOf(view, source.held),
    dropped: source.dropped !== null && !source.held,
    failure: failure && (seesFile ? failure : { ...failure, problem: { code: "import_failed" } }),
  };
}

export async function getSource(view: DatasetView): Promise<SourceState | undefined> {
  const { dataset } = view;
  requireRight(view, "edit_dataset_description");
  const [source] = await selectSources(db(), eq(sources.datasetId, dataset.id));
  return source && stateOf(view, source);
}

/** The sources of these datasets. Empty for an actor who may not see sources. */
export async function listSources(
  actor: Actor,
  views: readonly DatasetView[],
): Promise<(SourceState & { view: DatasetView })[]> {
  if (!canSomewhere(actor, "edit_dataset_description")) return [];
  const all = new Map((await selectSources(db())).map((source) => [source.datasetId, source]));
  return views.flatMap((view) => {
    const source = all.get(view.dataset.id);
    return source && can(view, "edit_dataset_description")
      ? { ...stateOf(view, source), view }
      : [];
  });
}

/**
 * When the dataset was last known to match its source. This is all that visitors learn about a
 * source.
 */
export async function lastRefreshed({ dataset }: DatasetView): Promise<Date | null> {
  const [source] = await db()
    .select({ at: sources.refreshedAt })
    .from(sources)
    .where(eq(sources.datasetId, dataset.id));
  return source?.at ?? null;
}

/** The source's latest import, if the actor may see it. */
export async function lastImportOf(view: DatasetView, { batchId }: SourceState) {
  const { actor } = view;
  if (batchId === null || !can(view, "import_from_file")) return undefined;
  const [found] = await selectImports(db(), actor, { where: eq(batches.id, batchId), limit: 1 });
  if (!found) return undefined;
  const { id, createdAt, undoneAt, created, updated, missing, conflicts } = found;
  return { id, createdAt, undoneAt, counts: { created, updated, missing, conflicts } };
}
