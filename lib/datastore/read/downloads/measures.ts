import { type SQL, sql } from "drizzle-orm";
import type { Column } from "../../sql/columns";
import { asValue } from "../../sql/names";

// Aggregates for `Snapshot.measure`.

export const RECORD_COUNT: SQL = sql`count(*)`;

const TWO_UNITS = "[\u{10000}-\u{10ffff}]";

/** The id of the first record whose text has more UTF-16 units than this. */
export function firstLongerThan(column: Column, units: number): SQL {
  const value = asValue(column.value, column.type);
  return sql`min(_record_id) filter (where case when octet_length(${value}) > ${units}
    then length(regexp_replace(${value}, ${TWO_UNITS}, '..', 'g')) > ${units} end)`;
}

export function mostWholeDigits({ value }: Column): SQL {
  return sql`length(trunc(max(abs(${value})))::text)`;
}

export function mostDecimalPlaces({ value }: Column): SQL {
  return sql`max(scale(${value}))`;
}
