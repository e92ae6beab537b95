import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { Bytes } from "./bytes";
import { statement } from "./run";

/** For a column of type integer, of type boolean, and of type bytea or text. */
export type Cell = number | boolean | Buffer;

const CHUNK_BYTES = 2 ** 16;
/** The signature of COPY's binary format, no flags and no extension. */
const HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
const TRAILER = Buffer.from([0xff, 0xff]);

function addCell(out: Bytes, cell: Cell): void {
  const size = typeof cell === "object" ? cell.length : typeof cell === "number" ? 4 : 1;
  const buffer = out.reserve(4 + size);
  const at = buffer.writeInt32BE(size, out.length);
  if (typeof cell === "object") buffer.set(cell, at);
  else buffer.writeIntBE(Number(cell), at, size);
  out.length = at + size;
}

function* chunksOf(rows: Iterable<Cell[]>): Generator<Buffer> {
  yield HEADER;
  const out = new Bytes();
  for (const row of rows) {
    out.length = out.reserve(2).writeInt16BE(row.length, out.length);
    for (const cell of row) addCell(out, cell);
    if (out.length >= CHUNK_BYTES) yield out.take();
  }
  yield Buffer.concat([out.take(), TRAILER]);
}

/**
 * Stores rows with binary COPY, since bytea takes twice its size as text. Each row is copied before
 * the next is asked for, so the caller may reuse its buffers.
 */
export async function copyRows(db: Db, into: SQL, rows: Iterable<Cell[]>): Promise<void> {
  const copy = await statement(db, sql`copy ${into} from stdin (format binary)`).writable();
  await pipeline(Readable.from(chunksOf(rows)), copy);
}
