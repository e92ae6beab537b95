import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { explainDiskFull } from "@/lib/base/errors/no-space";
import { type ErrorCode, Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { fileAtPath, type InputFile } from "../input-file";
import { pastLimit } from "../read/settings";
import type { Upload } from "./uploads";

export interface SizeLimit {
  bytes: number;
  code: ErrorCode;
}

/**
 * Keeps a stream in a temporary file while `work` runs, because an import reads it more than once.
 * `work` also gets its SHA-256, in hexadecimal.
 */
export async function withSpooled<Result>(
  upload: Upload,
  work: (file: InputFile, hash: string) => Promise<Result>,
  limit: SizeLimit = { bytes: LIMITS.uploadBytes, code: "file_too_large" },
): Promise<Result> {
  if ((upload.size ?? 0) > limit.bytes) throw pastLimit(limit.code, limit.bytes);
  const hash = createHash("sha256");
  async function* checked(): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const bytes of upload.body) {
      size += bytes.length;
      if (size > limit.bytes) throw pastLimit(limit.code, limit.bytes);
      hash.update(bytes);
      yield bytes;
    }
    if (size !== (upload.size ?? size)) throw new Refusal("invalid", "upload_incomplete");
  }
  const failed = (error: unknown) => Promise.reject(explainDiskFull(error, tmpdir()));
  const folder = await mkdtemp(join(tmpdir(), "datacamp-")).catch(failed);
  try {
    const path = join(folder, "input");
    await pipeline(checked, createWriteStream(path)).catch(failed);
    return await work(await fileAtPath(path, upload.name), hash.digest("hex"));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
