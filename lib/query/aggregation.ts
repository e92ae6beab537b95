// Parses and checks the parameters of a chart or aggregate: what to group by, and what to measure.

import { z } from "zod";
import { LIMITS } from "@/lib/base/limits";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { badParameter, parseParameters, wholeNumber } from "./parameters";
import { requireField, requireGroupable } from "./plan";

export const PERIODS = ["year", "month"] as const;
export type Period = (typeof PERIODS)[number];

export const FUNCTIONS = ["sum", "average"] as const;

export interface Grouping {
  field: Field;
  period?: Period;
}

export type Measure =
  { kind: "count"; field?: undefined } | { kind: (typeof FUNCTIONS)[number]; field: Field };

/** What to work out from a plan's records, checked against the same view. */
export interface Aggregation {
  /** Without it there is only the total. */
  by?: Grouping;
  measure: Measure;
  /** How many groups to list. Undefined leaves it to the default. */
  groups?: number;
}

export const aggregationParameters = z.object({
  by: z.string().optional(),
  measure: z.string().optional(),
  groups: wholeNumber(1, LIMITS.recordsInReply).optional(),
});

function splitAtDot(text: string): [name: string, suffix?: string] {
  const dot = text.indexOf(".");
  return dot < 0 ? [text] : [text.slice(0, dot), text.slice(dot + 1)];
}

function parseGrouping(view: DatasetView, text: string): Grouping {
  const [name, suffix] = splitAtDot(text);
  const field = requireGroupable(requireField(view, name));
  if (suffix === undefined) return { field };
  const period = PERIODS.find((each) => each === suffix);
  if (!period) throw badParameter("by", { code: "grouping_invalid" });
  if (!fieldType(field.type).isChronological)
    throw badParameter("by", { code: "period_needs_date", params: { field: name } });
  return { field, period };
}

function parseMeasure(view: DatasetView, text = "count"): Measure {
  if (text === "count") return { kind: "count" };
  const [name, suffix] = splitAtDot(text);
  const kind = FUNCTIONS.find((each) => each === suffix);
  if (!kind) throw badParameter("measure", { code: "measure_invalid" });
  const field = requireField(view, name);
  if (!fieldType(field.type).canSum)
    throw badParameter("measure", { code: "measure_needs_number", params: { field: name } });
  return { kind, field };
}

export function parseAggregation(view: DatasetView, params: URLSearchParams): Aggregation {
  const { by, measure, groups } = parseParameters(aggregationParameters, params);
  return {
    by: by ? parseGrouping(view, by) : undefined,
    measure: parseMeasure(view, measure),
    groups,
  };
}

export function groupingParameter({ field, period }: Grouping): string {
  return period ? `${field.identifier}.${period}` : field.identifier;
}

export function measureParameter({ kind, field }: Measure): string {
  return field ? `${field.identifier}.${kind}` : kind;
}

/** The inverse of `parseAggregation`. */
export function aggregationEntries({ by, measure, groups }: Aggregation): [string, string][] {
  const given = { by: by && groupingParameter(by), measure: measureParameter(measure), groups };
  return Object.entries(given).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
}

/** Whether the groups have an order of their own, as numbers and dates do. */
export function hasOrder({ field }: Grouping): boolean {
  return fieldType(field.type).hasRange;
}
