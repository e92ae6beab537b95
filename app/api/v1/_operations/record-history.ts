import { z } from "zod";
import { getView } from "@/lib/dictionary/reading/views";
import { type DatasetView, findField } from "@/lib/model/access/view";
import { type Difference, getHistory, type HistoryEntry } from "@/lib/records/history/history";
import { type Operation, operation } from "../_core/operation";
import { valueJsonIfFits, valueShape } from "../_shapes/value";

const differenceShape = z.object({ field: z.string(), old: valueShape, new: valueShape });

const entryShape = z
  .object({
    event: z.enum(["created", "changed", "published", "corrected"]),
    at: z.iso.datetime(),
    changes: z.array(differenceShape),
    user: z
      .object({ id: z.int(), login: z.string().nullable(), name: z.string().nullable() })
      .nullable()
      .optional(),
    batch_id: z.int().nullable().optional(),
    /** Present only on a change that was made by undoing its batch. */
    undo: z.literal(true).optional(),
  })
  .meta({ id: "HistoryEntry" });

function differenceJson(
  view: DatasetView,
  { name, before, after }: Difference,
): z.input<typeof differenceShape> {
  const type = findField(view, name)?.type ?? (name === "_locked" ? "boolean" : "text");
  return { field: name, old: valueJsonIfFits(type, before), new: valueJsonIfFits(type, after) };
}

function entryJson(view: DatasetView, entry: HistoryEntry): z.input<typeof entryShape> {
  const { event, at, differences, curation } = entry;
  return {
    event,
    at,
    changes: differences.map((difference) => differenceJson(view, difference)),
    ...(curation && { user: curation.user, batch_id: curation.batch?.id ?? null }),
    ...(curation?.undo && { undo: true as const }),
  };
}

export const recordHistory: Operation = operation(
  {
    id: "getRecordHistory",
    tag: "records",
    method: "GET",
    path: "/datasets/{dataset}/records/{id}/history",
    reply: z.object({ data: z.array(entryShape) }),
  },
  async ({ actor, path }) => {
    const view = await getView(actor, path.dataset);
    return { data: (await getHistory(view, path.id)).map((entry) => entryJson(view, entry)) };
  },
);
