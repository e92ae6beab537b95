import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import type { HeldComparison } from "@/lib/sources/held";
import { SCHEDULES } from "@/lib/sources/schema";
import type { SourceState } from "@/lib/sources/state";
import { importShape } from "./import";
import { noticeShape } from "./notice";

const moment = z.iso.datetime();
/** A value in a sample. It may be shortened, so it is text whatever the field's type. */
const quoted = z.string().nullable();

const comparisonShape = z.object({
  ...importShape.pick({
    ...{ created: true, updated: true, unchanged: true, missing: true },
    ...{ suspended: true, conflicts: true, rejected: true, bad_values: true },
  }).shape,
  samples: z.array(
    z.object({
      kind: z.enum(["new", "changed", "missing"]),
      record_id: z.int().nullable(),
      key: z.array(quoted),
      values: z.array(
        z.object({ field: z.string(), before: quoted, after: quoted, conflict: z.boolean() }),
      ),
    }),
  ),
});

export const sourceShape = z
  .object({
    url: z.string().nullable(),
    host: z.string(),
    schedule: z.enum(SCHEDULES),
    hour: z.int(),
    weekday: z.int(),
    day_of_month: z.int(),
    publish: z.boolean(),
    suspend_missing: z.boolean(),
    running: z.boolean(),
    next_run_at: moment.nullable(),
    refreshed_at: moment.nullable(),
    import_id: z.int().nullable(),
    failure: z.object({ at: moment, ...noticeShape.shape }).nullable(),
    dropped: z.boolean(),
    held: z
      .object({
        id: z.uuid(),
        at: moment,
        file_name: z.string(),
        reasons: z.array(noticeShape),
        recompared: z.boolean(),
        comparison: comparisonShape.nullable(),
      })
      .nullable(),
  })
  .meta({ id: "Source" });

const problemJson = (problem: Problem) => ({
  code: problem.code,
  detail: describeProblem(problem),
});

function comparisonJson(comparison: HeldComparison): z.input<typeof comparisonShape> {
  const { created, updated, unchanged, missing, suspended, conflicts, rejected } = comparison;
  return {
    ...{ created, updated, unchanged, missing, suspended, conflicts, rejected },
    bad_values: comparison.badValues.map(({ line, column, field = null, value, problem }) => ({
      ...{ line, column, field, value },
      ...problemJson(problem),
    })),
    samples: comparison.samples.map(({ kind, recordId, key, values }) => ({
      ...{ kind, record_id: recordId, key },
      // lib keeps a missing record's values under `after`, like a new record's. The API reports
      // them as `before`.
      values: values.map(({ field, before, after, held }) =>
        kind === "missing"
          ? { field, before: after, after: null, conflict: held }
          : { field, before, after, conflict: held },
      ),
    })),
  };
}

export function sourceJson(source: SourceState): z.input<typeof sourceShape> {
  const { url, host, schedule, hour, weekday, publish, running, failure, dropped, held } = source;
  return {
    ...{ url, host, schedule, hour, weekday, day_of_month: source.dayOfMonth },
    ...{ publish, suspend_missing: source.suspendMissing, running },
    next_run_at: source.nextRunAt?.toISOString() ?? null,
    refreshed_at: source.refreshedAt?.toISOString() ?? null,
    import_id: source.batchId,
    failure: failure && { at: failure.at.toISOString(), ...problemJson(failure.problem) },
    dropped,
    held: held && {
      id: held.id,
      at: held.heldAt.toISOString(),
      file_name: held.fileName,
      reasons: held.reasons.map(problemJson),
      recompared: held.recompared,
      comparison: held.comparison && comparisonJson(held.comparison),
    },
  };
}
