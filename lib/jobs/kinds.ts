import { indexLargeDatasets } from "@/lib/datastore/upkeep";
import { bulkJob } from "@/lib/records/bulk";
import { forgetOldJobs } from "./jobs";
import type { Chore, JobKind } from "./kind";

export const JOB_KINDS: JobKind[] = [bulkJob];

export const CHORES: Chore[] = [indexLargeDatasets, forgetOldJobs];
