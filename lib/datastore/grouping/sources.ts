import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Dataset, Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { isText } from "@/lib/values/types";
import { type Candidates, candidatesSql, findCandidates } from "../candidates";
import { all } from "../filter";
import { column, table } from "../names";
import { type SortPart, sortParts } from "../order";
import { selectValues } from "../run";
import { hasSortIndexes } from "../sort-indexes";

/** Where a field's values are read from, for the records of a plan. */
export interface Sources {
  found: Candidates | undefined;
  /** The sort indexes hold all that is needed, in a tenth of the table's pages. */
  areIndexes: boolean;
  /** A second index has the texts that are too long for the first. */
  hasLong: boolean;
  /** The union of a query for each source. No value is in two of them. */
  each(query: (key: SQL, from: SQL) => SQL, only?: Only): SQL;
}

interface Only {
  where?: SQL | undefined;
  /** Instead of the plan's own. */
  found?: Candidates;
}

async function hasRecords(db: Db, dataset: Dataset, { key, where }: SortPart): Promise<boolean> {
  const first = sql`select null::text from ${table(dataset)}
    where _status = 'published' and ${where} order by ${key} limit 1`;
  return (await selectValues(db, first)).length > 0;
}

async function indexesHoldAll(db: Db, plan: Plan, field: Field, number?: Field): Promise<boolean> {
  const tested = plan.conditions.map((condition) => condition.field);
  // A condition on text may read the record's words.
  if (isFiltered({ ...plan, conditions: [] }) || tested.some(({ type }) => isText(type)))
    return false;
  for (const held of new Set([number, ...tested])) {
    if (!(await hasSortIndexes(db, plan, field, held))) return false;
  }
  return true;
}

/** `number` is read beside the field. */
export async function sourcesOf(
  db: Db,
  plan: Plan,
  field: Field,
  number?: Field,
): Promise<Sources> {
  const { dataset } = plan.view;
  const found = await findCandidates(db, plan);
  const areIndexes = await indexesHoldAll(db, found?.rest ?? plan, field, number);
  const [short, long] = sortParts(dataset, field);
  const whole = { key: column(field), where: undefined };
  // An empty part would still be planned as a third of the records, and take a worker.
  const hasLong = areIndexes && long !== undefined && (await hasRecords(db, dataset, long));
  const parts = areIndexes ? [short, ...(hasLong ? [{ ...long, key: whole.key }] : [])] : [whole];
  return {
    found,
    areIndexes,
    hasLong,
    each(query, only = {}) {
      const filter = all([candidatesSql(plan, only.found ?? found), only.where]);
      const queries = parts.map(({ key, where }) =>
        query(key, sql`from ${table(dataset)} where ${all([filter, where])}`),
      );
      return sql.join(queries, sql` union all `);
    },
  };
}
