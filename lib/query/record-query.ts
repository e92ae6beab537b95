// Converts between URL parameters and a `RecordQuery`. plan.ts then checks it against a dataset.

import { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { QUALITIES, type Quality, type Status } from "@/lib/model/record";
import { isOperator, type Operator } from "./operators";
import { parseParameters, wholeNumber } from "./parameters";

export interface Condition {
  field: string;
  operator: Operator;
  value: string;
}

export interface Sort {
  /** A field's identifier, or `_record_id`. */
  field: string;
  descending: boolean;
}

/** What a table page, an API request or a download asks of one dataset. A URL holds all of it. */
export interface RecordQuery {
  q: string;
  conditions: Condition[];
  /** None means the published records. */
  statuses: Status[];
  qualities: Quality[];
  batch?: number;
  sort?: Sort;
  /** Absent when the caller's own default applies. */
  limit?: number;
  page: number;
  cursor?: string;
  facets: string[];
  exactCount: boolean;
  /** The Chart tab's parameters, which a dataset's other pages only hand on. Never set by the API. */
  chartSettings?: [name: string, value: string][];
}

export const DEFAULT_LIMIT = 50;

export const ALL_RECORDS: RecordQuery = {
  q: "",
  conditions: [],
  statuses: [],
  qualities: [],
  page: 1,
  facets: [],
  exactCount: false,
};

/** Which records, and in what order. Conditions come beside these as `FIELD.OPERATOR=VALUE`. */
export const selectionParameters = z.object({
  q: z.string().optional(),
  status: z.array(z.enum(["new", "published", "suspended", "deleted"])).optional(),
  quality: z.array(z.enum(QUALITIES)).optional(),
  batch: wholeNumber(1, 2 ** 31 - 1).optional(),
  sort: z.string().optional(),
});

export const recordParameters = selectionParameters.extend({
  limit: wholeNumber(1, LIMITS.recordsInReply).optional(),
  page: wholeNumber(1, 2 ** 31 - 1).optional(),
  cursor: z.string().optional(),
  facet: z.array(z.string()).max(LIMITS.conditions).optional(),
  count: z.enum(["exact"]).optional(),
});

export function isConditionName(name: string): boolean {
  return name.includes(".");
}

function parseConditions(params: URLSearchParams): Condition[] {
  const given = [...params].filter(([name]) => isConditionName(name));
  if (given.length > LIMITS.conditions) {
    throw new Refusal("bad_argument", "too_many_conditions", { max: LIMITS.conditions });
  }
  return given.map(([name, value]) => {
    const field = name.slice(0, name.indexOf("."));
    const operator = name.slice(field.length + 1);
    if (isOperator(operator)) return { field, operator, value };
    throw new Refusal("bad_argument", "unknown_operator", { parameter: name, operator });
  });
}

/** Unknown parameters are left to the caller: the API refuses them, and a page ignores them. */
export function parseRecordQuery(params: URLSearchParams): RecordQuery {
  const given = parseParameters(recordParameters, params);
  if (given.cursor && given.page) throw new Refusal("bad_argument", "cursor_with_page");
  return {
    q: given.q?.trim() ?? "",
    conditions: parseConditions(params),
    statuses: [...new Set(given.status)],
    qualities: [...new Set(given.quality)],
    batch: given.batch,
    sort: given.sort
      ? { field: given.sort.replace(/^-/, ""), descending: given.sort.startsWith("-") }
      : undefined,
    limit: given.limit,
    page: given.page ?? 1,
    cursor: given.cursor,
    facets: [...new Set(given.facet)],
    exactCount: given.count === "exact",
  };
}

function sortParameter({ field, descending }: Sort): string {
  return descending ? `-${field}` : field;
}

/** The inverse of `parseRecordQuery`, leaving out what is default. */
export function toSearchParams(query: RecordQuery): URLSearchParams {
  const params = new URLSearchParams();
  const add = (name: string, value: string | number | false | undefined) => {
    if (value) params.append(name, String(value));
  };
  add("q", query.q);
  for (const { field, operator, value } of query.conditions) {
    params.append(`${field}.${operator}`, value);
  }
  for (const status of query.statuses) add("status", status);
  for (const quality of query.qualities) add("quality", quality);
  add("batch", query.batch);
  add("sort", query.sort && sortParameter(query.sort));
  add("limit", query.limit);
  add("page", query.page > 1 && query.page);
  add("cursor", query.cursor);
  for (const facet of query.facets) add("facet", facet);
  add("count", query.exactCount && "exact");
  for (const [name, value] of query.chartSettings ?? []) add(name, value);
  return params;
}

/** The same records in the same order, without the paging: what a download or a new filter keeps. */
export function selectionOf(query: RecordQuery): RecordQuery {
  const { q, conditions, statuses, qualities, batch, sort } = query;
  return { ...ALL_RECORDS, q, conditions, statuses, qualities, batch, sort };
}
