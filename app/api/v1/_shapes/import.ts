import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";
import type { ImportDetails } from "@/lib/import/batches/get-import";
import { IMPORT_STATUSES } from "@/lib/import/batches/list-imports";
import { noticeShape } from "./notice";

export const importShape = z
  .object({
    id: z.int(),
    status: z.enum(IMPORT_STATUSES),
    dataset: z.string().nullable(),
    title: z.string(),
    source: z.string(),
    file_name: z.string(),
    created_at: z.iso.datetime(),
    created: z.int(),
    updated: z.int(),
    unchanged: z.int(),
    missing: z.int(),
    suspended: z.int(),
    conflicts: z.int(),
    rejected: z.int(),
    warnings: z.array(noticeShape),
    error: noticeShape.nullable(),
    bad_values: z.array(
      z.object({
        line: z.int(),
        column: z.int(),
        field: z.string().nullable(),
        value: z.string(),
        ...noticeShape.shape,
      }),
    ),
    undo: z
      .object({
        at: z.iso.datetime(),
        removed: z.int(),
        restored: z.int(),
        kept: z.int(),
        kept_ids: z.array(z.int()),
      })
      .nullable(),
  })
  .meta({ id: "Import" });

export function problemJson(problem: Problem): z.input<typeof noticeShape> {
  return { code: problem.code, detail: describeProblem(problem) };
}

export function importJson(found: ImportDetails): z.input<typeof importShape> {
  const { id, status, title, source, created, rejected, problem, undo, undoneAt } = found;
  return {
    id,
    status,
    dataset: found.dataset?.identifier ?? null,
    title,
    source,
    file_name: found.fileName,
    created_at: found.createdAt.toISOString(),
    created,
    updated: found.updated,
    unchanged: found.unchanged,
    missing: found.missing,
    suspended: found.suspended,
    conflicts: found.conflicts,
    rejected,
    warnings: found.warnings.map(problemJson),
    error: problem && problemJson(problem),
    bad_values: found.badValues.map(({ problem, field = null, ...place }) => ({
      ...place,
      field,
      ...problemJson(problem),
    })),
    undo: undo &&
      undoneAt && {
        at: undoneAt.toISOString(),
        removed: undo.removed,
        restored: undo.restored,
        kept: undo.kept,
        kept_ids: undo.keptIds,
      },
  };
}
