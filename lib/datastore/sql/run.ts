// Runs SQL straight on the driver, and sets the time limit and planner settings of reads.

import { type SQL, sql } from "drizzle-orm";
import type postgres from "postgres";
import { type Db, dialect, type Transaction, transaction } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import type { Value } from "@/lib/model/values/types";
import { asParameter } from "./parameters";

/** The driver's own query, which can also be a cursor or a COPY stream. */
export function statement(
  db: Pick<Db, "$client">,
  query: SQL,
  prepare = false,
): postgres.PendingQuery<postgres.Row[]> {
  const { sql: text, params } = dialect.sqlToQuery(query);
  const sent = params.map((value) => asParameter(db.$client, value));
  return db.$client.unsafe(text, sent, { simple: false, prepare });
}

/** Runs a query whose columns are all text. */
export async function selectValues(db: Db, query: SQL): Promise<Value[][]> {
  return await statement(db, query).values();
}

/**
 * Like `selectValues`, as a prepared statement. Only for SQL whose text never varies, since the
 * server keeps each one.
 */
export async function selectPrepared(db: Db, query: SQL): Promise<Value[][]> {
  return await statement(db, query, true).values();
}

/**
 * The settings of a read. JIT and parallel workers are off, because starting them takes longer than
 * most reads do. A time limit of 0 means none. These are several statements, so run them with
 * `simple()`. They do not take the transaction's snapshot.
 */
export function readSettingsSql(milliseconds: number): SQL {
  return sql`set local statement_timeout = ${sql.raw(String(Math.ceil(milliseconds)))};
    set local jit = off; set local max_parallel_workers_per_gather = 0`;
}

/**
 * An interactive read: one snapshot, and a limit on the time of each statement. One that reads a
 * dataset's table takes `readInSnapshot` instead.
 */
export function read<Result>(
  work: (tx: Transaction) => Promise<Result>,
  milliseconds: number = LIMITS.readMilliseconds,
): Promise<Result> {
  return transaction(
    async (tx) => {
      // Pipelined: sent in this order without waiting for replies.
      const settings = statement(tx, readSettingsSql(milliseconds)).simple().execute();
      const [, result] = await Promise.all([settings, work(tx)]);
      return result;
    },
    { snapshot: true },
  );
}

/**
 * The number of records from which parallel workers pay off. Starting one takes as long as counting
 * some tens of thousands of records.
 */
export const PARALLEL_FROM = 200_000;

/** Turns parallel workers back on, for a `read` that is about to scan a whole table or index. */
export async function allowWorkers(db: Db): Promise<void> {
  await statement(db, sql`set local max_parallel_workers_per_gather to default`);
}
