import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Dataset } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Value } from "@/lib/model/values/types";
import { fieldTypeStoredAs } from "./field-types";
import { asValue, list, table } from "./names";
import { selectValues } from "./run";

const ROWS_IN_CHUNK = 5000;
const BYTES_IN_CHUNK = 8_000_000;

/** The SQL type of each column that the table has now. None, if there is no table. */
export async function storedColumns(
  tx: Transaction,
  dataset: Dataset,
): Promise<Map<string, string>> {
  const rows = await selectValues(
    tx,
    sql`select attname::text, atttypid::regtype::text from pg_attribute
      where attrelid = to_regclass(${`datastore.ds_${dataset.identifier}`})
        and attnum > 0 and not attisdropped`,
  );
  return new Map(rows.map(([name, type]) => [String(name), String(type)]));
}

/**
 * Yields all records of any status in chunks, each as its id and these columns. A column that the
 * table lacks gives null. The transaction can be used between chunks, and a chunk of long values
 * has fewer rows.
 */
export async function* scanTable(
  tx: Transaction,
  dataset: Dataset,
  names: readonly string[],
): AsyncGenerator<Value[][]> {
  const types = await storedColumns(tx, dataset);
  const typeOf = (name: string) => fieldTypeStoredAs(types.get(name));
  const value = (name: string): SQL => {
    const stored = types.has(name) ? sql`${sql.identifier(name)}` : sql`null`;
    return sql`${asValue(stored, typeOf(name) ?? "text")} as _value`;
  };
  const sizes = names.flatMap((name) => {
    const type = typeOf(name);
    if (!type || !fieldType(type).canBeLarge) return [];
    return sql`coalesce(octet_length(${asValue(sql`${sql.identifier(name)}`, type)}), 0)::bigint`;
  });
  const size = sql.join([sql`0`, ...sizes], sql` + `);
  for (let last = "0"; ; ) {
    const rows = await selectValues(
      tx,
      sql`select ${list(["_record_id", ...names].map(value))} from (
          select *, sum(${size}) over (order by _record_id rows unbounded preceding) - (${size}) as _before
          from ${table(dataset)} where _record_id > ${last}::bigint
          order by _record_id limit ${ROWS_IN_CHUNK}) as chunk
        where _before < ${BYTES_IN_CHUNK} order by _record_id`,
    );
    if (rows.length === 0) return;
    last = String(rows.at(-1)?.[0]);
    yield rows;
  }
}
