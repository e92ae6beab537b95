import { forgetOldJobs } from "./jobs";
import type { Chore, JobKind } from "./kind";

export const JOB_KINDS: JobKind[] = [];

export const CHORES: Chore[] = [forgetOldJobs];
