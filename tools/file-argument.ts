import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { explainDiskFull } from "@/lib/base/errors/no-space";
import { LIMITS } from "@/lib/base/limits";
import { STAND_IN_NAMES } from "@/lib/import/file-name";
import { fileAtPath, type InputFile } from "@/lib/import/input-file";
import { pastLimit } from "@/lib/import/read/settings";

async function* withinLimit(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    if (size > LIMITS.uploadBytes) throw pastLimit("file_too_large", LIMITS.uploadBytes);
    yield piece;
  }
}

/** The file that a command names. A pipe can be read only once, so it is copied first. */
export async function openFileArgument(path: string): Promise<InputFile> {
  if (path !== "-" && (await stat(path)).isFile()) return fileAtPath(path);
  const folder = mkdtempSync(join(tmpdir(), "datacamp-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, "input");
  const input = path === "-" ? process.stdin : createReadStream(path);
  await pipeline(input, withinLimit, createWriteStream(copy)).catch((error) => {
    throw explainDiskFull(error, tmpdir());
  });
  return fileAtPath(copy, path === "-" ? STAND_IN_NAMES.piped : basename(path));
}
