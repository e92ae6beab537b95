import { indexLargeDatasets } from "@/lib/datastore/upkeep";
import { fieldJob } from "@/lib/dictionary/field-job";
import { importJob } from "@/lib/import/import-job";
import { compareJob } from "@/lib/import/keyed/compare-job";
import { publishJob } from "@/lib/import/publish";
import { undoJob } from "@/lib/import/undo";
import { removeStaleUploads } from "@/lib/import/uploads";
import { profileFields } from "@/lib/profiles/compute";
import { bulkJob } from "@/lib/records/bulk";
import { forgetOldJobs } from "./jobs";
import type { Chore, JobKind } from "./kind";

export const JOB_KINDS: JobKind[] = [fieldJob, bulkJob, importJob, compareJob, publishJob, undoJob];

export const CHORES: Chore[] = [
  indexLargeDatasets,
  profileFields,
  forgetOldJobs,
  removeStaleUploads,
];
