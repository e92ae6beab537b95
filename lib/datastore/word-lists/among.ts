import { type SQL, sql } from "drizzle-orm";
import { array } from "../names";
import type { IdSet } from "./id-set";

/** From this share of a stretch of ids on, reading it through beats fetching each record. */
const DENSE = 0.03;

/** True of the records with these ids. */
export function amongIds(ids: IdSet): SQL {
  const [first] = ids.list({ limit: 1 });
  const [last] = ids.list({ limit: 1, falling: true });
  if (first === undefined || last === undefined) return sql`false`;
  if (ids.count() < (last - first) * DENSE) {
    return sql`_record_id = any(${array(ids.list(), "bigint")})`;
  }
  const { start, bits } = ids.bitsBetween(first, last);
  const within = sql`_record_id between ${first} and ${last}`;
  // `get_bit` fails past the end, and only CASE promises an order.
  return sql`(${within} and case when ${within}
    then get_bit(decode(${bits.toString("base64")}, 'base64'), _record_id - ${start}) = 1 end)`;
}
