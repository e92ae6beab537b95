import { z } from "zod";
import { getView } from "@/lib/dictionary/reading/views";
import { listConflicts } from "@/lib/import/keyed/conflicts/conflicts";
import { settleConflicts, settlementSchema } from "@/lib/import/keyed/conflicts/settle";
import { wholeNumber } from "@/lib/query/parameters";
import { type Operation, operation } from "../_core/operation";
import { valueJsonIfFits, valueShape } from "../_shapes/value";

const conflictShape = z
  .object({
    id: z.int(),
    record_id: z.int(),
    field: z.string(),
    value: valueShape,
    file_value: valueShape,
    reason: z.enum(["corrected", "locked"]),
    batch_id: z.int(),
  })
  .meta({ id: "Conflict" });

const SHARED = { tag: "imports", right: "edit_record" } as const;

const list = operation(
  {
    ...SHARED,
    id: "listConflicts",
    method: "GET",
    path: "/datasets/{dataset}/conflicts",
    query: z.object({ page: wholeNumber(1, 1_000_000).optional() }),
    reply: z.object({ data: z.array(conflictShape), total: z.int() }),
  },
  async ({ actor, path, query: { page: asked = 1 } }) => {
    const view = await getView(actor, path.dataset);
    const { conflicts, total, page } = await listConflicts(view, asked);
    const data = conflicts.map(({ id, record, field, ours, theirs, reason, batch }) => ({
      id,
      record_id: record.id,
      field: field?.identifier ?? "_status",
      value: valueJsonIfFits(field?.type ?? "text", ours),
      file_value: valueJsonIfFits(field?.type ?? "text", theirs),
      reason,
      batch_id: batch.id,
    }));
    return { data: page === asked ? data : [], total };
  },
);

const settle = operation(
  {
    ...SHARED,
    id: "settleConflicts",
    method: "POST",
    path: "/datasets/{dataset}/conflicts/settle",
    body: settlementSchema,
  },
  async ({ actor, path, body }) => {
    await settleConflicts(actor, path.dataset, body);
    return undefined;
  },
);

export const CONFLICTS: Operation[] = [list, settle];
