import { type SQL, sql } from "drizzle-orm";
import { array } from "../../sql/names";
import type { IdSet } from "./id-set";

/** Once 3% of the ids in a range are wanted, scanning the range is quicker than fetching each record. */
const DENSE_SHARE = 0.03;

/** A SQL condition for these ids: an array when they are sparse, else a bitmap to test each row against. */
export function amongIds(ids: IdSet): SQL {
  const [first] = ids.list({ limit: 1 });
  const [last] = ids.list({ limit: 1, descending: true });
  if (first === undefined || last === undefined) return sql`false`;
  if (ids.count() < (last - first) * DENSE_SHARE) {
    return sql`_record_id = any(${array(ids.list(), "bigint")})`;
  }
  const { start, bits } = ids.bitsBetween(first, last);
  const within = sql`_record_id between ${first} and ${last}`;
  // `get_bit` fails outside the bitmap, and only CASE makes PostgreSQL test the range first.
  return sql`(${within} and case when ${within}
    then get_bit(decode(${bits.toString("base64")}, 'base64'), _record_id - ${start}) = 1 end)`;
}
