import { deleteRemovedFavourites } from "@/lib/community/favourites";
import { fieldJob } from "@/lib/dictionary/fields/field-job";
import { discardFormerValues } from "@/lib/dictionary/type-change/log";
import { indexLargeDatasets } from "@/lib/dictionary/upkeep/sort-indexes";
import { indexWords } from "@/lib/dictionary/upkeep/word-lists";
import { publishJob } from "@/lib/import/batches/publish";
import { compareJob } from "@/lib/import/keyed/compare-job";
import { abandonJob } from "@/lib/import/loaders/abandon";
import { finalizeJob } from "@/lib/import/loaders/finalize";
import { importJob } from "@/lib/import/run/import-job";
import { undoJob } from "@/lib/import/undo/undo";
import { removeStaleUploads } from "@/lib/import/uploads/stale-uploads";
import { forgetOldJobs } from "@/lib/jobs/jobs";
import type { Chore, JobKind } from "@/lib/jobs/kind";
import { profileFields } from "@/lib/profiles/compute";
import { forgetOldReceipts } from "@/lib/receipts/once";
import { bulkJob } from "@/lib/records/bulk/bulk";
import { mailHeldEditions } from "@/lib/sources/mail";
import { acceptJob, refreshJob } from "@/lib/sources/refresh";
import { startDueSources } from "@/lib/sources/start";

export const JOB_KINDS: JobKind[] = [
  fieldJob,
  bulkJob,
  importJob,
  compareJob,
  publishJob,
  undoJob,
  finalizeJob,
  abandonJob,
  refreshJob,
  acceptJob,
];

export const CHORES: Chore[] = [
  indexWords,
  indexLargeDatasets,
  profileFields,
  discardFormerValues,
  forgetOldJobs,
  forgetOldReceipts,
  deleteRemovedFavourites,
  removeStaleUploads,
  startDueSources,
  mailHeldEditions,
];
