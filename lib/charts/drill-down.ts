// Builds the query behind a bar of a chart, so that a click on it opens exactly the records that it
// counts.

import { LIMITS } from "@/lib/base/limits";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { daysOf } from "@/lib/model/periods";
import { comparableText } from "@/lib/model/text/comparable";
import type { Grouping } from "@/lib/query/aggregation";
import type { Operator } from "@/lib/query/operators";
import type { Plan } from "@/lib/query/plan";
import { type Condition, type RecordQuery, toSearchParams } from "@/lib/query/record-query";
import type { Figures, Group } from "./aggregate";

/** Servers and proxies refuse addresses of about twice this length. */
const LONGEST_QUERY = 4000;

export type Part = Group | "empty" | "rest";

function isChoice({ field, operator }: Condition, { identifier }: Field): boolean {
  return field === identifier && operator === "eq";
}

function conditionsOf({ field, period }: Grouping, part: Part, figures: Figures): Condition[] {
  const { groups: listed, query } = figures;
  const is = (operator: Operator, value: string) => ({ field: field.identifier, operator, value });
  if (part === "empty") return [is("set", "false")];
  if (part !== "rest") {
    if (!period) {
      // A condition with a space at an edge selects only that spelling, so the bar must keep it.
      const chosen = query.conditions.filter(
        (each) => isChoice(each, field) && comparableText(each.value) === part.value,
      );
      return chosen.length > 0 ? chosen : [is("eq", part.value)];
    }
    const [first, last] = daysOf(part.value);
    return [is("gte", first), is("lte", last)];
  }
  if (period) return listed.slice(0, 1).map(({ value }) => is("lt", daysOf(value)[0]));
  const { opposite } = fieldType(field.type);
  if (opposite) return listed.map(({ value }) => is("eq", opposite(value)));
  return [is("set", "true"), ...listed.map(({ value }) => is("ne", value))];
}

function maySearch({ view, statuses }: Plan, { field }: Grouping): boolean {
  return (
    view.searchableFields.includes(field) &&
    statuses.every((status) => view.searchableStatuses.includes(status))
  );
}

/**
 * The query for exactly the records of one part of a chart. Undefined if the actor may not search
 * them or the query would be too long.
 */
export function queryOfPart(figures: Figures, part: Part): RecordQuery | undefined {
  const {
    aggregation: { by },
    plan,
    query,
  } = figures;
  if (!by || !maySearch(plan, by)) return undefined;
  const added = conditionsOf(by, part, figures);
  // Several `eq` conditions on one field mean "or", so the old ones are dropped. They would let the
  // other groups back in.
  const isAlternative = (each: Condition) => isChoice(each, by.field);
  const kept = query.conditions.filter(
    (each) => !(added.some(isAlternative) && isAlternative(each)),
  );
  const narrowed = { ...query, conditions: [...kept, ...added] };
  const fits =
    narrowed.conditions.length <= LIMITS.conditions &&
    toSearchParams(narrowed).toString().length <= LONGEST_QUERY;
  return fits ? narrowed : undefined;
}
