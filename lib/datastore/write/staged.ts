// Puts an imported file's rows in a temporary table, and compares their keys in SQL.

import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Dataset, Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";
import { comparable } from "../sql/comparable";
import { array, column, list, sqlType, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";
import { CopyIn } from "./copy-in";

/**
 * Rows that wait to be merged into a dataset. The relation is a table, or a subquery in brackets.
 * It has a typed column for each of `fields`, named as in the dataset's table, a unique integer
 * `_line`, and `_rejected` for a row that is there only so that its record is not missing.
 */
export interface Staged {
  relation: SQL;
  fields: readonly Field[];
}

export interface StagedRow {
  line: number;
  rejected: boolean;
  /** One for each of the staged fields. */
  values: Value[];
}

const STAGED = sql`pg_temp.staged_rows`;

/**
 * Copies rows into a temporary table that lasts until the transaction ends. Whatever yields the
 * chunks must not use the transaction.
 */
export async function stageRows(
  tx: Transaction,
  fields: readonly Field[],
  chunks: AsyncIterable<StagedRow[]> | Iterable<StagedRow[]>,
): Promise<Staged> {
  const columns = fields.map((field) => sql`${column(field)} ${sqlType(field.type)}`);
  await statement(
    tx,
    sql`create temporary table ${STAGED} (_line bigint, _rejected boolean, ${list(columns)}) on commit drop`,
  );
  const lines = new CopyIn(tx, [], sql`copy ${STAGED} from stdin`);
  try {
    for await (const rows of chunks) {
      for (const { line, rejected, values } of rows) {
        lines.addCells([String(line), rejected ? "t" : "f"]).addCells(values);
        if (lines.endLine()) await lines.send();
      }
    }
    await lines.send();
  } finally {
    await lines.sent();
  }
  await statement(tx, sql`analyze ${STAGED} (_line, _rejected)`);
  return { relation: STAGED, fields };
}

/**
 * Runs `work` with planner settings for joining whole tables. They favour hash joins, which are
 * faster than sorting text by a collation.
 */
export async function withBulkSettings<Result>(
  tx: Transaction,
  work: () => Promise<Result>,
): Promise<Result> {
  const settings = {
    work_mem: "128MB",
    jit: "off",
    enable_mergejoin: "off",
    enable_nestloop: "off",
  };
  for (const [name, value] of Object.entries(settings)) {
    await statement(tx, sql`select set_config(${name}, ${value}, true)`);
  }
  const result = await work();
  for (const name of Object.keys(settings)) {
    await statement(tx, sql`set local ${sql.raw(name)} to default`);
  }
  return result;
}

export function hasKey(alias: string, key: readonly Field[]): SQL {
  return sql`num_nulls(${list(key.map((field) => sql`${sql.raw(alias)}.${column(field)}`))}) = 0`;
}

/** The parts of a row's key, as they are compared. */
export function keyParts(alias: string, key: readonly Field[]): SQL[] {
  return key.map((field) => comparable(sql`${sql.raw(alias)}.${column(field)}`, field.type));
}

export function sameKey(one: string, other: string, key: readonly Field[]): SQL {
  const others = keyParts(other, key);
  const equal = keyParts(one, key).map((part, at) => sql`${part} = ${others[at]}`);
  return sql.join(equal, sql` and `);
}

function repeatedKeys(relation: SQL, key: readonly Field[], extras: SQL[] = []): SQL {
  const parts = keyParts("given", key);
  const named = key.map((field, at) => sql`${parts[at]} as ${column(field)}`);
  return sql`select ${list([...named, ...extras])} from ${relation} as given
    where ${hasKey("given", key)} group by ${list(parts)} having count(*) > 1`;
}

/**
 * Maps the line of each row that repeats a key to another line with that key. Rejected rows get no
 * entry.
 */
export function repeatedLines(
  tx: Transaction,
  { relation }: Staged,
  key: readonly Field[],
): Promise<Map<number, number>> {
  const ends = sql`min(_line) as _first, max(_line) as _last`;
  return withBulkSettings(tx, async () => {
    const [[pairs] = []] = await selectValues(
      tx,
      sql`select json_agg(array[_line, case _line when _first then _last else _first end] order by _line)::text
        from (${repeatedKeys(relation, key, [ends])}) as repeated
          join ${relation} as staged on ${sameKey("staged", "repeated", key)}
        where not _rejected`,
    );
    return new Map(JSON.parse(pairs ?? "[]"));
  });
}

export async function rejectLines(tx: Transaction, lines: readonly number[]): Promise<void> {
  await statement(
    tx,
    sql`update ${STAGED} set _rejected = true where _line in (select unnest(${array(lines, "bigint")}))`,
  );
}

export function repeatsKey(
  tx: Transaction,
  dataset: Dataset,
  key: readonly Field[],
): Promise<boolean> {
  return withBulkSettings(tx, async () => {
    const found = await selectValues(tx, sql`${repeatedKeys(table(dataset), key)} limit 1`);
    return found.length > 0;
  });
}
