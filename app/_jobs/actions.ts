"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Locale } from "@/lib/base/i18n/texts";
import { cancelJob, getJob } from "@/lib/jobs/jobs";
import type { Job } from "@/lib/jobs/kind";

const jobSchema = z.object({ id: z.int() });

export interface JobStatus
  extends Pick<Job, "state" | "done" | "total" | "cancelRequested" | "result"> {
  /** Why it failed, in the caller's language. */
  reason?: string;
}

function statusOf(job: Job, locale: Locale): JobStatus {
  const { state, done, total, cancelRequested, result, problem } = job;
  const problems = problem ? [problem, ...Object.values(problem.fields ?? {})] : [];
  // A refusal often has the same problem again as a field error, so duplicates are dropped.
  const reason = [...new Set(problems.map((each) => describeProblem(each, locale)))].join(" ");
  return { state, done, total, cancelRequested, result, reason: reason || undefined };
}

export const readJobAction: ActionOf<typeof jobSchema, JobStatus> = action.command(
  jobSchema,
  async ({ id }, { actor, locale }) => ({ data: statusOf(await getJob(actor, id), locale) }),
);

export const cancelJobAction: ActionOf<typeof jobSchema, JobStatus> = action.command(
  jobSchema,
  async ({ id }, { actor, locale }) => ({ data: statusOf(await cancelJob(actor, id), locale) }),
);
