// How a source's job notes its outcome on the source.

import { and, eq, type SQL, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { db, type Transaction } from "@/db/connection";
import { sources } from "@/db/schema/sources";
import { asRefusal } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import type { JobContext } from "@/lib/jobs/kind";
import type { Source, SourceProblem } from "./state";

/** How many times an unavailable server is tried again an hour later, whatever the schedule. */
const RETRIES = 3;

/** The job, and its source as it was when the job began. */
export interface Run {
  job: JobContext<null>;
  source: Source;
}

/**
 * Matches the source only while this job is its current one. If the source was saved again or
 * removed, nothing matches and the run is rolled back.
 */
export function isRunOf(job: Run["job"], datasetId: number): SQL | undefined {
  return and(eq(sources.datasetId, datasetId), eq(sources.jobId, job.id));
}

/** Notes that the run did not fail. The source then stays locked until the transaction ends. */
export async function noteOutcome(
  tx: Transaction,
  { job, source }: Run,
  news: PgUpdateSetSource<typeof sources> = {},
): Promise<void> {
  const noted = await tx
    .update(sources)
    .set({ ...news, failures: 0, failedAt: null, problem: null })
    .where(isRunOf(job, source.datasetId))
    .returning({ id: sources.datasetId });
  if (noted.length === 0) throw new Refusal("conflict", "job_interrupted");
}

export async function noteFailure({ job, source }: Run, error: unknown): Promise<void> {
  const { datasetId, failures, nextRunAt } = source;
  const { kind, code, params } = asRefusal(error) ?? new Refusal("unavailable", "internal_error");
  if (job.signal.aborted || code === "job_interrupted") return;
  const problem: SourceProblem = { code, params };
  const soon = sql`least(${sources.nextRunAt}, now() + interval '1 hour')`;
  const retries = kind === "unavailable" && failures < RETRIES && nextRunAt !== null;
  await db()
    .update(sources)
    .set({
      ...{ problem, failures: failures + 1, failedAt: sql`now()` },
      nextRunAt: retries ? soon : undefined,
    })
    .where(isRunOf(job, datasetId));
}
