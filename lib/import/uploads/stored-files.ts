import { and, eq, type SQL, sql } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { chunks } from "@/db/schema/imports";
import { copyRows } from "@/lib/datastore/sql";

// An import's files are kept in the database, in pieces, so that every server can read them.

type StoredFile = typeof chunks.$inferSelect.file;

function ofFile(batchId: number, file: StoredFile): SQL | undefined {
  return and(eq(chunks.batchId, batchId), eq(chunks.file, file));
}

export async function readChunk(
  batchId: number,
  file: StoredFile,
  position: number,
): Promise<Buffer | undefined> {
  const [chunk] = await db()
    .select({ bytes: chunks.bytes })
    .from(chunks)
    .where(and(ofFile(batchId, file), eq(chunks.position, position)));
  return chunk?.bytes;
}

/** Returns a function that stores the file's next piece. */
export function chunkWriter(batchId: number, file: StoredFile): (bytes: Buffer) => Promise<void> {
  const columns = sql`${chunks} (batch_id, file, position, bytes)`;
  let position = 0;
  // COPY, because an INSERT would encode the bytes in hexadecimal on the thread that serves pages.
  return (bytes) => copyRows(db(), columns, [[batchId, Buffer.from(file), position++, bytes]]);
}

export async function hasFile(batchId: number, file: StoredFile): Promise<boolean> {
  return (await db().$count(chunks, and(ofFile(batchId, file), eq(chunks.position, 0)))) > 0;
}

export async function removeFile(on: Db, batchId: number, file: StoredFile): Promise<void> {
  await on.delete(chunks).where(ofFile(batchId, file));
}
