import { z } from "zod";
import { getView } from "@/lib/dictionary/reading/views";
import { requireField } from "@/lib/query/plan";
import { parseRecordQuery, recordParameters } from "@/lib/query/record-query";
import { listFacets } from "@/lib/records/read/facets";
import { getRecord } from "@/lib/records/read/get";
import { listRecords } from "@/lib/records/read/list";
import { type Operation, operation } from "../_core/operation";
import { noticeJson, noticeShape } from "../_shapes/notice";
import { recordJson, recordShape, totalShape } from "../_shapes/record";
import { valueJson, valueShape } from "../_shapes/value";

const list = operation(
  {
    id: "listRecords",
    tag: "records",
    method: "GET",
    path: "/datasets/{dataset}/records",
    query: recordParameters,
    conditions: true,
    reply: z.object({
      data: z.array(recordShape),
      ...totalShape.shape,
      next_cursor: z.string().nullable(),
      facets: z.record(z.string(), z.array(z.object({ value: valueShape, count: z.int() }))),
      notice: noticeShape.optional(),
    }),
  },
  async ({ actor, path, params }) => {
    const query = parseRecordQuery(params);
    const view = await getView(actor, path.dataset);
    const listing = await listRecords(view, query);
    const facets = Object.entries(await listFacets(view, query)).map(([identifier, values]) => {
      const { type } = requireField(view, identifier);
      const typed = values.map(({ value, count }) => ({ value: valueJson(type, value), count }));
      return [identifier, typed] as const;
    });
    return {
      data: listing.records.map((record) => recordJson(view, record)),
      total: listing.total,
      total_is_exact: listing.totalIsExact,
      next_cursor: listing.nextCursor,
      facets: Object.fromEntries(facets),
      notice: noticeJson(listing.plan.notice),
    };
  },
);

const get = operation(
  {
    id: "getRecord",
    tag: "records",
    method: "GET",
    path: "/datasets/{dataset}/records/{id}",
    reply: recordShape,
  },
  async ({ actor, path, respond }) => {
    const view = await getView(actor, path.dataset);
    const record = await getRecord(view, path.id);
    return respond(recordJson(view, record), { version: record.version });
  },
);

export const RECORD_READS: Operation[] = [list, get];
