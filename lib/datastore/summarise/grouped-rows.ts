// Chooses where a facet or a chart reads a field's values: from the sort indexes alone when they hold
// all that the query needs, else from the table.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { hasSortIndexes } from "../schema/sort-indexes";
import { type Candidates, candidatesSql, findCandidates } from "../search/candidates";
import { all } from "../sql/filter";
import { column, table } from "../sql/names";
import { type SortPart, sortParts } from "../sql/order";
import { selectValues } from "../sql/run";

/** How to read a field's values for the records of a plan. */
export interface ValueScan {
  found: Candidates | undefined;
  /** The sort indexes are enough. They are about a tenth of the table's size. */
  isIndexOnly: boolean;
  /** Some texts are too long for the main sort index, and are read from the second one. */
  hasLongTexts: boolean;
  /** Joins a query for each index, or for the table, with UNION ALL. A value is in only one of them. */
  unionOf(query: (key: SQL, from: SQL) => SQL, only?: Narrowing): SQL;
}

interface Narrowing {
  where?: SQL | undefined;
  /** Candidates to use instead of the plan's own. */
  found?: Candidates;
}

async function hasRecords(db: Db, dataset: Dataset, { key, where }: SortPart): Promise<boolean> {
  const first = sql`select null::text from ${table(dataset)}
    where _status = 'published' and ${where} order by ${key} limit 1`;
  return (await selectValues(db, first)).length > 0;
}

async function indexesCoverQuery(
  db: Db,
  plan: Plan,
  field: Field,
  number?: Field,
): Promise<boolean> {
  const tested = plan.conditions.map((condition) => condition.field);
  // A search, or a condition on text, reads the `_words` column, which no sort index holds.
  if (
    isFiltered({ ...plan, conditions: [] }) ||
    tested.some(({ type }) => fieldType(type).isFreeText)
  )
    return false;
  for (const held of new Set([number, ...tested])) {
    if (!(await hasSortIndexes(db, plan, field, held))) return false;
  }
  return true;
}

/** `number` is a second field that the query reads, such as the one that a chart sums. */
export async function valueScanOf(
  db: Db,
  plan: Plan,
  field: Field,
  number?: Field,
): Promise<ValueScan> {
  const { dataset } = plan.view;
  const found = await findCandidates(db, plan);
  const isIndexOnly = await indexesCoverQuery(db, found?.recheck ?? plan, field, number);
  const [short, long] = sortParts(dataset, field);
  const whole = { key: column(field), where: undefined };
  // Leave out the index of long texts if it is empty: the planner would guess that it holds a third
  // of the records, and spend a parallel worker on it.
  const hasLongTexts = isIndexOnly && long !== undefined && (await hasRecords(db, dataset, long));
  const parts = isIndexOnly
    ? [short, ...(hasLongTexts ? [{ ...long, key: whole.key }] : [])]
    : [whole];
  return {
    found,
    isIndexOnly,
    hasLongTexts,
    unionOf(query, only = {}) {
      const filter = all([candidatesSql(plan, only.found ?? found), only.where]);
      const queries = parts.map(({ key, where }) =>
        query(key, sql`from ${table(dataset)} where ${all([filter, where])}`),
      );
      return sql.join(queries, sql` union all `);
    },
  };
}
