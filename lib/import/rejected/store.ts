// The rows that a finished import left out, each under its line in the imported file.

import { and, between, eq, gt, type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { rejectedRows } from "@/db/schema/imports";
import { array } from "@/lib/datastore/sql";
import type { RejectedRow } from "../run/convert";

const ROWS_IN_A_STEP = 2000;
const BYTES_IN_A_STEP = 4 * 2 ** 20;

function among(batchId: number, lines?: readonly number[]): SQL | undefined {
  return and(
    eq(rejectedRows.batchId, batchId),
    lines && sql`${rejectedRows.line} = any(${array(lines, "bigint")})`,
  );
}

export async function storeRejected(
  tx: Transaction,
  batchId: number,
  chunks: AsyncIterable<RejectedRow[]>,
): Promise<void> {
  for await (const rows of chunks) {
    const lines = rows.map(({ line }) => line);
    const contents = rows.map(({ cells, badValues }) => JSON.stringify({ cells, badValues }));
    await tx.execute(sql`insert into ${rejectedRows} (batch_id, line, content)
      select ${batchId}::int, * from unnest(${array(lines, "bigint")}, ${array(contents, "text")})`);
  }
}

export async function removeRejected(
  tx: Transaction,
  batchId: number,
  lines: readonly number[],
): Promise<void> {
  await tx.delete(rejectedRows).where(among(batchId, lines));
}

export function countRejected(on: Db, batchId: number): Promise<number> {
  return on.$count(rejectedRows, among(batchId));
}

export async function hasRejected(on: Db, batchId: number, lines?: number[]): Promise<boolean> {
  const { line } = rejectedRows;
  const found = await on.select({ line }).from(rejectedRows).where(among(batchId, lines)).limit(1);
  return found.length > 0;
}

/**
 * Reads all rejected rows, or those on the given lines, in line order and a few megabytes at a
 * time.
 */
export async function* readRejected(
  on: Db,
  batchId: number,
  { lines, step = ROWS_IN_A_STEP }: { lines?: readonly number[]; step?: number } = {},
): AsyncGenerator<RejectedRow[]> {
  const { line, content } = rejectedRows;
  for (let after = 0; ; ) {
    const sizes = await on
      .select({ line, bytes: sql<number>`octet_length(${content})` })
      .from(rejectedRows)
      .where(and(among(batchId, lines), gt(line, after)))
      .orderBy(line)
      .limit(step);
    if (sizes.length === 0) return;
    let [last, total] = [after, 0];
    for (const size of sizes) {
      if (total > BYTES_IN_A_STEP) break;
      last = size.line;
      total += size.bytes;
    }
    const rows = await on
      .select({ line, content })
      .from(rejectedRows)
      .where(and(among(batchId, lines), between(line, after + 1, last)))
      .orderBy(line);
    yield rows.map((row) => ({ line: row.line, ...JSON.parse(row.content) }));
    after = last;
  }
}

/** At most `count`, and fewer if they are very large. */
export async function firstRejected(
  on: Db,
  batchId: number,
  count: number,
): Promise<RejectedRow[]> {
  for await (const rows of readRejected(on, batchId, { step: count })) return rows;
  return [];
}
