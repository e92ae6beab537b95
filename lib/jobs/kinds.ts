import { indexLargeDatasets } from "@/lib/datastore/upkeep";
import { fieldJob } from "@/lib/dictionary/field-job";
import { bulkJob } from "@/lib/records/bulk";
import { forgetOldJobs } from "./jobs";
import type { Chore, JobKind } from "./kind";

export const JOB_KINDS: JobKind[] = [fieldJob, bulkJob];

export const CHORES: Chore[] = [indexLargeDatasets, forgetOldJobs];
