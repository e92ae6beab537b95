import { parse } from "lossless-json";
import { z } from "zod";
import { valueShape, valueText } from "@/app/api/v1/_shapes/value";
import { invalidValues, isRefusal, type Problem } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import type { DatasetView } from "@/lib/model/access/view";
import { isPlainInteger } from "@/lib/model/notation/parse-number";
import type { Value } from "@/lib/model/values/types";
import { type Plan, planQuery } from "@/lib/query/plan";
import { ALL_RECORDS, type Condition } from "@/lib/query/record-query";

/** CKAN's name for the record id. No field can have it. */
export const ID = "_id";

function fromJson(given: unknown): unknown {
  try {
    return typeof given === "string" ? parse(given) : given;
  } catch {
    return given;
  }
}

const anyOf = z.preprocess(
  (given) => [given].flat(),
  z.array(valueShape.transform(valueText)).min(1),
);

export const filtersShape = z.preprocess(fromJson, z.record(z.string(), anyOf));

function refuse(problem: Problem): never {
  throw invalidValues({ filters: problem });
}

function conditionsOf([field, values]: [string, Value[]]): Condition[] {
  if (values.length === 1 && values[0] === null)
    return [{ field, operator: "set", value: "false" }];
  return values.map((value) => ({ field, operator: "eq", value: value ?? "" }));
}

/**
 * Makes the query plan for `q` and `filters`. A plan cannot filter by record id, so the ids in
 * `filters` are returned beside it.
 */
export function planFilters(
  view: DatasetView,
  q: string,
  { [ID]: ids, ...byField }: z.output<typeof filtersShape>,
): { plan: Plan; ids?: string[] } {
  const conditions = Object.entries(byField).flatMap(conditionsOf);
  if (conditions.length > LIMITS.conditions) {
    refuse({ code: "too_many_conditions", params: { max: LIMITS.conditions } });
  }
  const wholeIds = ids?.map((id) =>
    id && isPlainInteger(id) ? id : refuse({ code: "value_not_integer" }),
  );
  try {
    return { plan: planQuery(view, { ...ALL_RECORDS, q, conditions }), ids: wholeIds };
  } catch (error) {
    if (!isRefusal(error) || error.kind !== "bad_argument") throw error;
    if (error.code.startsWith("query_")) throw invalidValues({ q: error });
    return refuse(Object.values(error.fields)[0] ?? error);
  }
}
