// Handles one edition, that is, one version of a source's file. It is either imported whole, or
// held for an editor's review while the dataset stays unchanged.

import { createHash } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import { importSettings } from "@/db/schema/imports";
import type { Edition } from "@/db/schema/sources";
import { Refusal } from "@/lib/base/errors/refusal";
import { canSendMail } from "@/lib/base/mail/send";
import { auditDataset } from "@/lib/dictionary/audit";
import { getView } from "@/lib/dictionary/reading/views";
import { updateBatch } from "@/lib/import/batches/batch";
import type { InputFile } from "@/lib/import/input-file";
import type { ImportPlan } from "@/lib/import/mapping/plan";
import {
  findUsualReading,
  noteUsualReading,
  type UsualReading,
  usualReadingOf,
} from "@/lib/import/mapping/usual-reading";
import { importFile } from "@/lib/import/run/import-file";
import { requestChoreOnCommit } from "@/lib/jobs/jobs";
import { columnsOf, requireSameColumns } from "./columns";
import { chooseEncoding } from "./fetch/encoding";
import type { Fetched } from "./fetch/fetch";
import { type Review, removeHeld, replaceReview, storeHeld } from "./held";
import { mailHeldEditions } from "./mail";
import { noteOutcome, type Run } from "./outcome";
import { endsWithBreak } from "./review/completeness";
import { withAccepted } from "./review/concerns";
import { type Reviewed, reviewEdition } from "./review/review";
import { withChange } from "./review/usual";
import { requireRunnable } from "./save";
import type { Source } from "./state";

/** Rolls back the import of an edition that has to wait for an editor. */
class Held extends Error {
  constructor(readonly review: Review) {
    super("The edition is held for review.");
  }
}

/**
 * A hash of every setting that decides what a file does to the dataset. If it changes, the same
 * file has to be read again.
 */
export async function settingsHash({
  datasetId,
  publish,
  suspendMissing,
}: Source): Promise<string> {
  const { reading, columns, skipped, key } = importSettings;
  const saved = await db()
    .select({ reading, columns, skipped, key })
    .from(importSettings)
    .where(eq(importSettings.datasetId, datasetId));
  return createHash("sha256")
    .update(JSON.stringify([saved, publish, suspendMissing]))
    .digest("hex");
}

async function hold(tx: Transaction, run: Run, file: InputFile, edition: Edition, review: Review) {
  const { datasetId, ownerId } = run.source;
  const mail = canSendMail() && ownerId !== null ? "due" : null;
  await storeHeld(tx, file, { datasetId, edition, review, mail });
  if (mail) await requestChoreOnCommit(tx, mailHeldEditions);
}

/**
 * Reads the file, compares it with the records, and imports it in the same transaction unless the
 * review finds a reason to hold it. `accepted` is the review that an editor approved: the file is
 * then imported only if it would still make the same changes.
 */
export async function takeEdition(
  run: Run,
  { file, ...version }: Fetched,
  accepted?: Review,
): Promise<void> {
  const { job, source } = run;
  const { actor, signal } = job;
  // The settings are read after the download, which may have taken minutes. They are hashed before
  // they are read, so that a change between the two steps makes the next run read the file again.
  const edition: Edition = { ...version, columns: [], settings: await settingsHash(source) };
  const saved = await requireRunnable(await getView(actor, source.datasetId), source);
  const host = new URL(source.url).host;
  const usual = await findUsualReading(db(), source.datasetId, host);
  const claims = {
    saved: saved.reading.encoding,
    charset: version.charset,
    usual: usual?.codePage,
  };
  const { encoding, concerns } = await chooseEncoding(file, claims, signal);
  // If the settings have changed, say to another sheet, the last edition's columns are no longer
  // expected.
  const { settings = edition.settings, columns } = source.edition ?? {};
  const lastColumns = settings === edition.settings ? columns : undefined;
  const missing = source.suspendMissing ? "suspend" : "keep";
  const merging = { publish: source.publish, missing, signal } as const;
  let usualReading: UsualReading;
  let plan: ImportPlan;
  let reviewed: Reviewed;

  try {
    await importFile(actor, file, {
      ...{ ...merging, dataset: source.datasetId, key: saved.key, settings: { encoding } },
      usualReading: usual,
      // Rejected rows are a reason to hold the edition, so they are really skipped only after an
      // editor has accepted them.
      skipInvalid: true,
      onProgress: (share) => job.progress(share * 80, 100),
      onOpen(analysis) {
        edition.columns = columnsOf(analysis);
        requireSameColumns(analysis, saved, lastColumns);
      },
      onPlan(made) {
        plan = made;
      },
      async beforeMerge(staged) {
        edition.endsWithBreak = await endsWithBreak(file, staged.pass.table);
        usualReading = usualReadingOf(staged.pass.whole, usual);
        reviewed = await reviewEdition(staged, { source, edition, plan, concerns }, merging);
        const { review } = reviewed;
        if (!accepted && review.reasons.length > 0) throw new Held(review);
        if (accepted && accepted.fingerprint !== review.fingerprint) {
          const { reasons } = review.reasons.length > 0 ? review : accepted;
          throw new Held({ ...review, reasons, recompared: true });
        }
      },
      async beforeCommit(tx, result, { dataset }) {
        const { review, open, seenInWizard, measures, past } = reviewed;
        // A record can be edited by hand between the comparison and the write.
        const counts = ["created", "updated", "suspended", "conflicts"] as const;
        if (accepted && counts.some((name) => result[name] !== review.comparison[name])) {
          throw new Refusal("conflict", "edition_overtaken");
        }
        const batchId = result.id;
        await updateBatch(tx, batchId, { source: host });
        await noteUsualReading(tx, batchId, { usualReading, fetchedFrom: host });
        await noteOutcome(tx, run, {
          ...{ edition, batchId, dropped: null, refreshedAt: sql`now()` },
          accepted: withAccepted(past.accepted, accepted || seenInWizard ? open : [], batchId),
          pastChanges: withChange(past.pastChanges, { batchId, counts: measures }),
        });
        await removeHeld(tx, source.datasetId);
        if (accepted) {
          await auditDataset(tx, actor, dataset, "changed", { editionAccepted: [null, host] });
        }
        await job.finish(tx, null);
      },
    });
  } catch (error) {
    if (!(error instanceof Held)) throw error;
    const { review } = error;
    // Drop the ETag and date: the held file may be cut off, and the server would then answer "not
    // modified" for the complete one.
    const waiting = { ...edition, etag: undefined, lastModified: undefined };
    await transaction(
      async (tx) => {
        await noteOutcome(tx, run);
        if (accepted) await replaceReview(tx, source.datasetId, { edition: waiting, review });
        else await hold(tx, run, file, waiting, review);
        await job.finish(tx, null);
      },
      { pool: "bulk" },
    );
  }
}
