import { createHash } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { type Actor, requireSomewhere } from "@/lib/model/access/actor";
import { type Batch, insertBatch, updateBatch } from "../batches/batch";
import type { InputFile } from "../input-file";
import { pastLimit } from "../read/settings";
import { chunkWriter, readChunk } from "./stored-files";

/** Of every piece of an upload but its last. Stored uploads are read by it. */
const CHUNK_BYTES = 2 ** 20;
const LONGEST_NAME = 255;

export interface Upload {
  name: string;
  /** As the sender declares it, if they do. */
  size?: number | undefined;
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

async function store(id: number, { body, size }: Upload): Promise<void> {
  const [hash, write] = [createHash("sha256"), chunkWriter(id, "upload")];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let [fileSize, filled] = [0, 0];
  for await (const bytes of body) {
    fileSize += bytes.length;
    if (fileSize > LIMITS.uploadBytes) throw pastLimit("file_too_large", LIMITS.uploadBytes);
    hash.update(bytes);
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + CHUNK_BYTES - filled);
      chunk.set(part, filled);
      at += part.length;
      filled = (filled + part.length) % CHUNK_BYTES;
      if (filled === 0) await write(chunk);
    }
  }
  if (size !== undefined && fileSize !== size) throw new Refusal("invalid", "upload_incomplete");
  if (filled > 0) await write(chunk.subarray(0, filled));
  await updateBatch(db(), id, { fileSize, fileHash: hash.digest("hex") });
}

/** Stores a file as a batch that nobody sees yet, and returns its id. `check` may refuse it then. */
export async function receiveUpload(
  actor: Actor,
  upload: Upload,
  check?: (id: number) => Promise<unknown>,
): Promise<number> {
  requireSomewhere(actor, "import_from_file");
  if ((upload.size ?? 0) > LIMITS.uploadBytes) {
    throw pastLimit("file_too_large", LIMITS.uploadBytes);
  }
  const fileName = [...upload.name.replace(/[\p{Cc}\p{Cs}]/gu, "")].slice(0, LONGEST_NAME).join("");
  const id = await insertBatch(db(), { state: "uploading", fileName, createdBy: actor.userId });
  try {
    await store(id, upload);
    await check?.(id);
    return id;
  } catch (error) {
    // Failing that, `removeStaleUploads` does it, and the caller still learns the first cause.
    await db()
      .delete(batches)
      .where(eq(batches.id, id))
      .catch(() => {});
    throw error;
  }
}

export function uploadedFile({ id, fileName, fileSize }: Batch): InputFile {
  // A workbook is read in many small steps, mostly within one piece.
  let last: { position: number; bytes: Buffer } | undefined;
  async function* read(start: number, end: number): AsyncGenerator<Buffer> {
    const until = Math.min(end, fileSize ?? 0);
    for (let at = start; at < until; ) {
      const position = Math.floor(at / CHUNK_BYTES);
      const bytes =
        last?.position === position ? last.bytes : await readChunk(id, "upload", position);
      if (!bytes) throw new Refusal("conflict", "upload_gone");
      last = { position, bytes };
      const offset = position * CHUNK_BYTES;
      // A copy, because readers change what they are given.
      yield Buffer.from(bytes.subarray(at - offset, until - offset));
      at = offset + CHUNK_BYTES;
    }
  }
  return { name: fileName, size: fileSize ?? 0, read };
}
