// The changes feed, with which a client keeps its own copy of a dataset up to date.

import { z } from "zod";
import { readChanges } from "@/lib/feed/changes";
import { recordParameters } from "@/lib/query/record-query";
import { type Operation, operation } from "../_core/operation";
import { fieldShape, fieldsJson } from "../_shapes/dataset";
import { recordJson, recordShape } from "../_shapes/record";

export const changes: Operation = operation(
  {
    id: "listChanges",
    tag: "downloads",
    method: "GET",
    path: "/datasets/{dataset}/changes",
    query: z.object({ since: z.string().optional(), limit: recordParameters.shape.limit }),
    reply: z.object({
      reset: z.boolean(),
      fields: z.array(fieldShape).optional(),
      data: z.array(recordShape),
      withdrawn: z.array(z.int()),
      has_more: z.boolean(),
      next_cursor: z.string(),
    }),
  },
  async ({ actor, path, query }) => {
    const { view, reset, ...page } = await readChanges(actor, path.dataset, query);
    return {
      reset,
      fields: reset ? await fieldsJson(view) : undefined,
      data: page.published.map((record) => recordJson(view, record)),
      withdrawn: page.withdrawn,
      has_more: page.hasMore,
      next_cursor: page.nextCursor,
    };
  },
);
