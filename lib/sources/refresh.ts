import { and, eq, type SQL, sql } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import { sources } from "@/db/schema/sources";
import { getView } from "@/lib/dictionary/views";
import { asRefusal } from "@/lib/errors/database";
import { Refusal } from "@/lib/errors/refusal";
import { updateBatch } from "@/lib/import/batch";
import { isRealDoubt } from "@/lib/import/choices";
import { InvalidRows } from "@/lib/import/convert";
import { importFile } from "@/lib/import/import-file";
import type { JobContext, JobKind } from "@/lib/jobs/kind";
import { columnsOf, requireSameColumns } from "./columns";
import { type Fetched, withFetched } from "./fetch";
import { requireRunnable } from "./save";
import type { Source, SourceProblem } from "./state";

/** A file that would suspend more than this share of the live records is taken for a broken one. */
const MOST_WITHDRAWN = 0.5;
/** How often a server that does not answer is asked again an hour later, whatever the schedule. */
const RETRIES = 3;
const BAD_VALUES_KEPT = 5;

type Job = JobContext<null>;

/** Once the source is saved anew or removed, this matches nothing, and the run is rolled back. */
function isRunOf(job: Job, datasetId: number): SQL | undefined {
  return and(eq(sources.datasetId, datasetId), eq(sources.jobId, job.id));
}

async function succeed(tx: Transaction, job: Job, { datasetId }: Source, news: Partial<Source>) {
  const noted = await tx
    .update(sources)
    .set({ ...news, refreshedAt: sql`now()`, failures: 0, failedAt: null, problem: null })
    .where(isRunOf(job, datasetId))
    .returning({ id: sources.datasetId });
  if (noted.length === 0) throw new Refusal("conflict", "job_interrupted");
  await job.finish(tx, null);
}

async function fail(job: Job, { datasetId, failures, nextRunAt }: Source, error: unknown) {
  const { kind, code, params } = asRefusal(error) ?? new Refusal("unavailable", "internal_error");
  if (job.signal.aborted || code === "job_interrupted") return;
  const problem: SourceProblem = { code, params };
  if (error instanceof InvalidRows) problem.badValues = error.badValues.slice(0, BAD_VALUES_KEPT);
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

async function importEdition(job: Job, source: Source, { file, ...version }: Fetched) {
  const { actor, signal } = job;
  // Read after the download, which may have taken minutes.
  const saved = await requireRunnable(await getView(actor, source.datasetId), source);
  const last = source.edition?.columns;
  let columns: string[] = [];
  await importFile(actor, file, {
    ...{ dataset: source.datasetId, publish: source.publish, signal },
    key: saved.key,
    missing: source.suspendMissing ? "suspend" : "keep",
    maxWithdrawn: MOST_WITHDRAWN,
    onProgress: (share) => job.progress(share * 90, 100),
    onOpen(analysis) {
      columns = columnsOf(analysis);
      requireSameColumns(analysis, saved, last);
    },
    async beforeCommit(tx, { id, warnings }) {
      // Nobody is there to ask, and a wrong guess would overwrite good values.
      const doubt = warnings.find(isRealDoubt);
      if (doubt) throw new Refusal("invalid", doubt.code, doubt.params);
      await updateBatch(tx, id, { source: new URL(source.url).host });
      await succeed(tx, job, source, { edition: { ...version, columns }, batchId: id });
    },
  });
}

async function refresh(job: Job, source: Source): Promise<void> {
  const { edition } = source;
  await requireRunnable(await getView(job.actor, source.datasetId), source);
  await withFetched(source.url, { known: edition, signal: job.signal }, (fetched) => {
    if (fetched && fetched.hash !== edition?.hash) return importEdition(job, source, fetched);
    const { etag, lastModified } = fetched ?? edition ?? {};
    const same = edition && { ...edition, etag, lastModified };
    return transaction((tx) => succeed(tx, job, source, { edition: same }));
  });
}

/** One run of a source. It imports the whole new edition, or changes nothing. */
export const refreshJob: JobKind<{ datasetId: number }, null> = {
  name: "refresh_source",
  async run({ datasetId }, job) {
    const [source] = await db().select().from(sources).where(isRunOf(job, datasetId));
    if (!source) return null;
    try {
      await refresh(job, source);
      return null;
    } catch (error) {
      await fail(job, source, error);
      throw error;
    }
  },
};
