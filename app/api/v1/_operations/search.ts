import { z } from "zod";
import { wholeNumber } from "@/lib/query/parameters";
import { searchEverywhere } from "@/lib/search/search";
import { type Operation, operation } from "../_core/operation";
import { noticeJson, noticeShape } from "../_shapes/notice";
import { recordJson, recordShape, totalShape } from "../_shapes/record";

const MOST_RECORDS_IN_GROUP = 50;

export const search: Operation = operation(
  {
    id: "search",
    tag: "search",
    method: "GET",
    path: "/search",
    query: z.object({
      q: z.string().optional(),
      limit: wholeNumber(1, MOST_RECORDS_IN_GROUP).optional(),
    }),
    reply: z.object({
      data: z.array(
        z.object({ dataset: z.string(), ...totalShape.shape, records: z.array(recordShape) }),
      ),
      datasets: z.array(z.string()),
      suggestions: z.array(z.string()),
      notice: noticeShape.optional(),
    }),
  },
  async ({ actor, query: { q = "", limit } }) => {
    const found = await searchEverywhere(actor, q, { limit });
    return {
      data: found.groups.map(({ plan: { view }, total, totalIsExact, records }) => ({
        dataset: view.dataset.identifier,
        total,
        total_is_exact: totalIsExact,
        records: records.map((record) => recordJson(view, record)),
      })),
      datasets: found.datasets.map((view) => view.dataset.identifier),
      suggestions: found.suggestions,
      notice: noticeJson(found.notice),
    };
  },
);
