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

/**
 * The size of every stored piece of an upload but the last. Changing it makes stored uploads
 * unreadable, since offsets are computed from it.
 */
const CHUNK_BYTES = 2 ** 20;
const LONGEST_NAME = 255;

export interface Upload {
  name: string;
  /** The size that the sender declared, if any. */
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

/**
 * Stores a file as a batch that nobody sees yet, and returns its id. If `check` refuses the stored
 * file, the batch is deleted.
 */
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
    // A failed delete is ignored, so that the caller gets the original error. `removeStaleUploads`
    // cleans up later.
    await db()
      .delete(batches)
      .where(eq(batches.id, id))
      .catch(() => {});
    throw error;
  }
}

export function uploadedFile({ id, fileName, fileSize }: Batch): InputFile {
  // Cache the last piece, because a workbook is read in many small steps that mostly fall within
  // one.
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
      // Copy the bytes, because readers modify the buffers that they get.
      yield Buffer.from(bytes.subarray(at - offset, until - offset));
      at = offset + CHUNK_BYTES;
    }
  }
  return { name: fileName, size: fileSize ?? 0, read };
}
