// Streams a query's rows out of PostgreSQL with COPY, for downloads and other large reads.

import { Readable } from "node:stream";
import { type SQL, sql } from "drizzle-orm";
import { type Db, dialect } from "@/db/connection";
import type { Value } from "@/lib/model/values/types";

const BATCH_BYTES = 128 * 1024;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `array[${value.map(literal).join(", ")}]`;
  if (Number.isSafeInteger(value)) return `(${value})`;
  if (String(value).includes("\0")) throw new Error("SQL text cannot hold a NUL character.");
  return `E'${String(value).replace(/['\\]/g, "$&$&")}'`;
}

/** COPY takes no parameters, so they are written into its text. */
function withLiterals(query: SQL): string {
  const { sql: text, params } = dialect.sqlToQuery(query);
  return text.replace(/\$(\d+)/g, (_, place) => literal(params[place - 1]));
}

/**
 * The query's rows as COPY writes them, each with its line feed. Batches are limited in bytes, and
 * the stream pauses until the next is asked for, so memory stays flat however long the values are.
 */
export async function* copyOut(
  tx: Pick<Db, "$client">,
  query: SQL,
  options: SQL,
  signal?: AbortSignal,
): AsyncGenerator<Buffer[]> {
  const copy = tx.$client.unsafe(withLiterals(sql`copy (${query}) to stdout (${options})`));
  const rows: Readable = await (signal ? copy.signal(signal) : copy).readable();
  const batches = new Readable({ objectMode: true, highWaterMark: 2, read: () => rows.resume() });
  let batch: Buffer[] = [];
  let bytes = 0;
  // PostgreSQL sends one message for each row. `data` events keep them apart, while `read()` would
  // join them.
  rows.on("data", (row: Buffer) => {
    batch.push(row);
    bytes += row.length;
    if (bytes < BATCH_BYTES) return;
    if (!batches.push(batch)) rows.pause();
    batch = [];
    bytes = 0;
  });
  rows.on("end", () => {
    if (batch.length > 0) batches.push(batch);
    batches.push(null);
  });
  rows.on("error", (error) => batches.destroy(error));
  try {
    yield* batches;
  } finally {
    rows.destroy();
  }
}

const ESCAPED: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function fromCopyText(cell: string): Value {
  if (!cell.includes("\\")) return cell;
  return cell === "\\N" ? null : cell.replace(/\\(.)/g, (_, mark) => ESCAPED[mark] ?? mark);
}

/** Reads a row in COPY's text format. */
export function parseCopyRow(row: Buffer): Value[] {
  return row
    .toString("utf8", 0, row.length - 1)
    .split("\t")
    .map(fromCopyText);
}
