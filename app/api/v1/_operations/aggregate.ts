import { z } from "zod";
import { etagResponse } from "@/app/api/_http/headers";
import { LOCALES } from "@/lib/base/i18n/texts";
import { aggregateRecords, type Figures, type Tally } from "@/lib/charts/aggregate";
import { figuresCsv } from "@/lib/charts/csv";
import { getView } from "@/lib/dictionary/reading/views";
import { ESCAPES } from "@/lib/export/csv";
import { fileName } from "@/lib/export/export";
import type { Actor } from "@/lib/model/access/actor";
import {
  aggregationParameters,
  groupingParameter,
  measureParameter,
  parseAggregation,
} from "@/lib/query/aggregation";
import { parseRecordQuery, selectionParameters } from "@/lib/query/record-query";
import { type Operation, operation } from "../_core/operation";
import { noticeJson, noticeShape } from "../_shapes/notice";
import { valueJson, valueShape } from "../_shapes/value";

const parameters = aggregationParameters.extend(selectionParameters.omit({ sort: true }).shape);
const tallyShape = z.object({ count: z.int(), figure: valueShape });

async function figuresOf(actor: Actor, dataset: string, params: URLSearchParams): Promise<Figures> {
  const view = await getView(actor, dataset);
  return aggregateRecords(view, parseRecordQuery(params), parseAggregation(view, params));
}

function tallyJson({ count, figure }: Tally): z.input<typeof tallyShape> {
  return { count, figure: valueJson("decimal", figure) };
}

const asJson = operation(
  {
    id: "aggregateRecords",
    tag: "records",
    method: "GET",
    path: "/datasets/{dataset}/aggregate",
    query: parameters,
    conditions: true,
    reply: z.object({
      by: z.string().nullable(),
      measure: z.string(),
      data: z.array(z.object({ value: valueShape, ...tallyShape.shape })),
      empty: tallyShape.nullable(),
      rest: z.object({ groups: z.int(), ...tallyShape.shape }).nullable(),
      total: tallyShape,
      notice: noticeShape.optional(),
    }),
  },
  async ({ actor, path, params }) => {
    const { aggregation, plan, groups, empty, rest, total } = await figuresOf(
      actor,
      path.dataset,
      params,
    );
    const { by, measure } = aggregation;
    const type = !by || by.period ? "string" : by.field.type;
    return {
      by: by ? groupingParameter(by) : null,
      measure: measureParameter(measure),
      data: groups.map((group) => ({ value: valueJson(type, group.value), ...tallyJson(group) })),
      empty: empty ? tallyJson(empty) : null,
      rest: rest ? { groups: rest.groups, ...tallyJson(rest) } : null,
      total: tallyJson(total),
      notice: noticeJson(plan.notice),
    };
  },
);

const asCsv = operation(
  {
    id: "downloadAggregate",
    tag: "downloads",
    method: "GET",
    path: "/datasets/{dataset}/aggregate.csv",
    query: parameters.extend({
      escape: z.enum(ESCAPES).optional(),
      excel: z.enum(["true", "false"]).optional(),
      locale: z.enum(LOCALES).optional(),
    }),
    conditions: true,
    reply: ["text/csv"],
    acceptsCookie: true,
  },
  async ({ request, actor, path, params, query }) => {
    const figures = await figuresOf(actor, path.dataset, params);
    const { by, measure } = figures.aggregation;
    const asked = measureParameter(measure) + (by ? `-by-${groupingParameter(by)}` : "");
    const name = fileName(figures.plan, figures.query.q, "csv").replace(
      /\.csv$/,
      `-${asked.replaceAll(".", "-")}.csv`,
    );
    const csv = figuresCsv(figures, { ...query, excel: query.excel === "true" });
    const headers = { "Content-Disposition": `attachment; filename="${name}"` };
    return etagResponse(request, csv, "text/csv; charset=utf-8", { headers });
  },
);

export const AGGREGATES: Operation[] = [asJson, asCsv];
