import { createReadStream, createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { type FileSource, pathSource } from "@/lib/import/source";

/** The file that a command names. A pipe can be read only once, so it is copied first. */
export async function openFileArgument(path: string): Promise<FileSource> {
  if (path !== "-" && (await stat(path)).isFile()) return pathSource(path);
  const folder = mkdtempSync(join(tmpdir(), "datacamp-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, "input");
  await pipeline(path === "-" ? process.stdin : createReadStream(path), createWriteStream(copy));
  return pathSource(copy, path === "-" ? "standard input" : basename(path));
}
