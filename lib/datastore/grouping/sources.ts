import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { type Candidates, candidatesSql, findCandidates } from "../candidates";
import { all } from "../filter";
import { column, table } from "../names";
import { sortParts } from "../order";
import { hasSortIndexes } from "../sort-indexes";

/** Where a field's values are read from, for the records of a plan. */
export interface Sources {
  found: Candidates | undefined;
  /** The sort indexes hold all that is needed, in a tenth of the table's pages. */
  areIndexes: boolean;
  /** The union of a query for each source. No value is in two of them. */
  each(query: (key: SQL, from: SQL) => SQL, only?: Only): SQL;
}

interface Only {
  where?: SQL | undefined;
  /** Instead of the plan's own. */
  found?: Candidates;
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
  const areIndexes =
    !isFiltered(found?.rest ?? plan) && (await hasSortIndexes(db, plan, field, number));
  const [short, ...long] = sortParts(dataset, field);
  const whole = { key: column(field), where: undefined };
  const parts = areIndexes ? [short, ...long.map(({ where }) => ({ ...whole, where }))] : [whole];
  return {
    found,
    areIndexes,
    each(query, only = {}) {
      const filter = all([candidatesSql(plan, only.found ?? found), only.where]);
      const queries = parts.map(({ key, where }) =>
        query(key, sql`from ${table(dataset)} where ${all([filter, where])}`),
      );
      return sql.join(queries, sql` union all `);
    },
  };
}
