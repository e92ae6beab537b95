import { db } from "@/db/connection";
import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import type { JobContext, JobKind } from "@/lib/jobs/kind";
import { type Batch, updateBatch } from "../batches/batch";
import { earlierImport } from "../batches/earlier-import";
import { ownBatch } from "../batches/get-import";
import { IMPORT_JOBS } from "../batches/list-imports";
import { type ImportRequest, needsAnswer } from "../choices";
import { type ImportPlan, nameOf } from "../mapping/plan";
import { storeSettings } from "../mapping/saved-settings";
import { noteSettled, settledSettings } from "../mapping/settled-settings";
import { noteUsualReading, usualReadingOf } from "../mapping/usual-reading";
import type { Analysis } from "../read/analysis";
import { ownFileOf } from "../read/own-files";
import { type Warning, warning } from "../read/settings";
import { rejectedCsv } from "../rejected/csv";
import { chunkWriter, removeFile } from "../uploads/stored-files";
import { uploadedFile } from "../uploads/uploads";
import { InvalidRows } from "./convert";
import { doubtName, isValueDoubt } from "./doubts";
import { type ImportOptions, importFile } from "./import-file";

/**
 * The percentage of the progress bar that reading the file takes. Building indexes takes the rest.
 */
const READING_SHARE = 90;

interface Attempt {
  plan: ImportPlan;
  analysis: Analysis;
}

/**
 * Warnings for the columns whose type, decimal mark or date order ended up different from the
 * preview.
 */
function revisions(previewed: Attempt, { plan, analysis }: Attempt): Warning[] {
  return analysis.columns.flatMap((column) => {
    const [before, after] = [previewed.plan, plan].map(({ columns }) =>
      columns.find(({ index }) => index === column.index),
    );
    if (!after) return [];
    const about = { column: nameOf(column) };
    if (before?.type !== after.type) return warning("type_revised", { ...about, type: after.type });
    const { decimal: mark, dateOrder: order } = after.spelling;
    if (mark && mark !== before.spelling.decimal) {
      return warning("decimal_revised", { ...about, mark });
    }
    const reordered = order && order !== before.spelling.dateOrder;
    return reordered ? warning("date_order_revised", { ...about, order }) : [];
  });
}

/**
 * Refuses the import if a number or date is ambiguous, or if there are doubts about values that the
 * editor has not been shown.
 */
function stopAtDoubt(warnings: Warning[], { shownDoubts = [], acceptDoubts }: ImportRequest): void {
  const question = warnings.find(needsAnswer);
  if (question) throw new Refusal("invalid", question.code, question.params);
  const [doubt, ...others] = warnings.filter(
    (each) => isValueDoubt(each) && !acceptDoubts && !shownDoubts.includes(doubtName(each)),
  );
  if (doubt)
    throw new Refusal("invalid", doubt.code, doubt.params, Object.fromEntries(others.entries()));
}

async function optionsFor(batch: Batch, job: JobContext<null>): Promise<ImportOptions> {
  const choices = batch.choices as ImportRequest;
  const { target, attended, ...request } = choices;
  const known = "datasetId" in target;
  const writeRejected = chunkWriter(batch.id, "rejected");
  const attempts: Attempt[] = [];
  // A file that Datacamp wrote says nothing of how the publisher writes.
  const isPublishers = !(await ownFileOf(uploadedFile(batch)));
  let rejections = 0;
  return {
    ...request,
    ...(known
      ? { dataset: target.datasetId }
      : { dataset: target.identifier, title: target.title, mustBeNew: true }),
    batchId: batch.id,
    signal: job.signal,
    onProgress: (share) => job.progress(share * READING_SHARE, 100),
    // An import that skips bad rows stores them itself. This CSV file is for an import that fails
    // on them.
    async onRejected(rows, analysis) {
      if (request.skipInvalid) return;
      const csv = rejectedCsv(rows, analysis, rejections++ === 0, request.locale);
      await writeRejected(Buffer.from(csv));
    },
    onPlan(plan, analysis) {
      attempts.push({ plan, analysis });
      if (attended && analysis.complete) stopAtDoubt(plan.warnings, choices);
    },
    async beforeCommit(tx, result, view) {
      const [first, last = first] = attempts as [Attempt, Attempt?];
      if (attended) stopAtDoubt(result.warnings, choices);
      const same = { sheet: last.analysis.settings.sheet, datasetId: view.dataset.id };
      const mayRepeat = known && !attended && result.key.length === 0;
      const earlier = mayRepeat && (await earlierImport(job.actor, batch, same));
      const warnings = [
        ...(earlier ? [warning("file_imported_before", { id: String(earlier.id) })] : []),
        ...(attended ? revisions(first, last) : []),
        ...result.warnings,
      ];
      await updateBatch(tx, batch.id, { warnings });
      const settled = settledSettings(last.plan, last.analysis, request.settings);
      if (!known) await storeSettings(tx, view, settled);
      else if (attended) await noteSettled(tx, batch.id, settled);
      if (attended && isPublishers) {
        await noteUsualReading(tx, batch.id, { usualReading: usualReadingOf(last.analysis) });
      }
      await removeFile(tx, batch.id, "upload");
      await job.finish(tx, null);
    },
  };
}

export const importJob: JobKind<{ id: number }, null> = {
  name: IMPORT_JOBS.running,
  async run({ id }, job) {
    const batch = await ownBatch(job.actor, id);
    await removeFile(db(), id, "rejected");
    try {
      await importFile(job.actor, uploadedFile(batch), await optionsFor(batch, job));
      return null;
    } catch (error) {
      // Store the problem on the batch, because the job and its copy are deleted after some weeks.
      if (isRefusal(error) && error.code !== "job_interrupted") {
        const { code, params, fields } = error;
        const rows = error instanceof InvalidRows && {
          badValues: error.badValues,
          rejectedCount: Number(params.count),
        };
        await updateBatch(db(), id, { problem: { code, params, fields }, ...rows });
      }
      throw error;
    }
  },
};
