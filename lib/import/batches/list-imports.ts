import { and, count, desc, eq, ne, or, type SQL, sql } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { datasets } from "@/db/schema/dictionary";
import { batches } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { visibleDatasets } from "@/lib/dictionary/reading/visible-datasets";
import {
  type Actor,
  canEverywhere,
  canSomewhere,
  requireSomewhere,
} from "@/lib/model/access/actor";
import type { Dataset } from "@/lib/model/dataset";
import type { MergeCounts } from "../keyed/counts";

export const IMPORT_STATUSES = [
  "draft",
  "open",
  "comparing",
  "queued",
  "running",
  "publishing",
  "undoing",
  "done",
  "failed",
] as const;
export type ImportStatus = (typeof IMPORT_STATUSES)[number];

export const IMPORTS_ON_A_PAGE = 50;

/** The names of the jobs that an import can have. */
export const IMPORT_JOBS = {
  comparing: "compare_import",
  running: "import_file",
  publishing: "publish_import",
  undoing: "undo_import",
  abandoning: "abandon_import",
} as const;

export interface ImportSummary extends MergeCounts {
  id: number;
  status: ImportStatus;
  /** Empty if none was given. Show the file's name then. */
  title: string;
  fileName: string;
  /** Null until the import has a dataset, or if the actor may not see that dataset. */
  dataset: Pick<Dataset, "id" | "identifier" | "title" | "published"> | null;
  /** The import updated records by key, and did not simply add every row. */
  keyed: boolean;
  rejected: number;
  /** Null for the `datacamp` command. */
  createdBy: number | null;
  author: Author | null;
  createdAt: Date;
  undoneAt: Date | null;
}

/**
 * An import's status, for a query of `batches` joined with `jobs`. The job is needed because it can
 * end without updating the batch, as when it is cancelled while queued.
 */
export const STATUS: SQL<ImportStatus> = sql`case
  when ${jobs.state} in ('queued', 'running') then case ${jobs.kind}
    when ${IMPORT_JOBS.comparing} then 'comparing'
    when ${IMPORT_JOBS.publishing} then 'publishing'
    when ${IMPORT_JOBS.undoing} then 'undoing'
    when ${IMPORT_JOBS.abandoning} then 'undoing'
    else ${jobs.state} end
  when ${batches.state} = 'started' then 'failed'
  else ${batches.state} end`;

/**
 * Only its uploader sees a draft. Other people's imports reveal unpublished records, so they need
 * the right to see those.
 */
function visibleTo(actor: Actor): SQL | undefined {
  const started = ne(batches.state, "draft");
  const others = actor.superUser ? started : and(started, visibleDatasets(actor));
  return and(
    ne(batches.state, "uploading"),
    or(
      sql`${batches.createdBy} = ${actor.userId}`,
      canEverywhere(actor, "view_hidden_records") ? others : undefined,
    ),
  );
}

/** The imports that the actor may see, newest first. */
export function selectImports(
  on: Db,
  actor: Actor,
  { where, limit, offset = 0 }: { where?: SQL | undefined; limit: number; offset?: number },
): Promise<ImportSummary[]> {
  const { id, title, fileName, createdBy, createdAt, undoneAt } = batches;
  const { identifier, published } = datasets;
  return on
    .select({
      ...{ id, title, fileName, createdBy, createdAt, undoneAt },
      status: STATUS,
      dataset: { id: datasets.id, identifier, title: datasets.title, published },
      created: batches.createdCount,
      keyed: batches.keyed,
      updated: batches.updatedCount,
      unchanged: batches.unchangedCount,
      missing: batches.missingCount,
      suspended: batches.suspendedCount,
      conflicts: batches.conflictCount,
      rejected: batches.rejectedCount,
      author: AUTHOR,
    })
    .from(batches)
    .leftJoin(datasets, and(eq(datasets.id, batches.datasetId), visibleDatasets(actor)))
    .leftJoin(jobs, eq(jobs.id, batches.jobId))
    .leftJoin(users, eq(users.id, batches.createdBy))
    .where(and(visibleTo(actor), where))
    .orderBy(desc(batches.id))
    .limit(limit)
    .offset(offset);
}

/** None for an actor without the right to import. */
export async function recentImports(actor: Actor, limit: number): Promise<ImportSummary[]> {
  return canSomewhere(actor, "import_from_file") ? selectImports(db(), actor, { limit }) : [];
}

export async function listImports(
  actor: Actor,
  page = 1,
): Promise<{ imports: ImportSummary[]; total: number }> {
  requireSomewhere(actor, "import_from_file");
  const [counted] = await db()
    .select({ total: count() })
    .from(batches)
    .leftJoin(datasets, and(eq(datasets.id, batches.datasetId), visibleDatasets(actor)))
    .where(visibleTo(actor));
  const slice = { limit: IMPORTS_ON_A_PAGE, offset: (page - 1) * IMPORTS_ON_A_PAGE };
  return { imports: await selectImports(db(), actor, slice), total: counted?.total ?? 0 };
}
