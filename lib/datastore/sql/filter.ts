// Turns a plan into a SQL condition on the dataset's table. candidates.ts has the faster form.

import { type SQL, sql } from "drizzle-orm";
import type { CheckedCondition } from "@/lib/query/conditions";
import type { Plan } from "@/lib/query/plan";
import { conditionSql } from "./conditions";
import { list } from "./names";
import { hasWords, patternMatch } from "./word-match";

export function all(parts: readonly (SQL | undefined)[]): SQL {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 0 ? sql`(${sql.join(given, sql` and `)})` : sql`true`;
}

function any(parts: SQL[]): SQL {
  return parts.length > 0 ? sql`(${sql.join(parts, sql` or `)})` : sql`false`;
}

function isOneOf(name: SQL, values: readonly string[]): SQL {
  return values.length > 0 ? sql`${name} in (${list(values.map((v) => sql`${v}`))})` : sql`false`;
}

/** All groups must hold, and any one in a group: repeating `eq` on a field gives alternatives. */
export function conditionGroups({ conditions }: Plan): CheckedCondition[][] {
  const groups = new Map<unknown, CheckedCondition[]>();
  for (const condition of conditions) {
    const key = condition.operator === "eq" ? condition.field : condition;
    groups.set(key, [...(groups.get(key) ?? []), condition]);
  }
  return [...groups.values()];
}

/** True of exactly the plan's records. It makes no use of the word lists. */
export function filterSql(plan: Plan): SQL {
  const { dataset } = plan.view;
  const terms = plan.terms.map(({ patterns, excluded }) => {
    const found = any(patterns.map((p) => hasWords(dataset, plan.searchedFields, patternMatch(p))));
    return excluded ? sql`not ${found}` : found;
  });
  return all([
    isOneOf(sql`_status`, plan.statuses),
    plan.qualities.length > 0 ? isOneOf(sql`_quality`, plan.qualities) : undefined,
    plan.batch === undefined ? undefined : sql`_batch_id = ${plan.batch}`,
    ...conditionGroups(plan).map((group) => any(group.map((each) => conditionSql(dataset, each)))),
    ...terms,
  ]);
}
