import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { dirname, resolve } from "node:path";
import type { Writable } from "node:stream";
import { explainDiskFull } from "@/lib/base/errors/no-space";
import { Refusal } from "@/lib/base/errors/refusal";

/** Refuses standard output, devices and pipes: the final rename would replace the device itself. */
export function requireOrdinaryFile(file: string): void {
  if (file === "-" || fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
    throw new Refusal("bad_argument", "backup_needs_file", { file });
  }
}

function flush(path: string, mode: string): void {
  const descriptor = fs.openSync(path, mode);
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Replaces a file atomically: writes a temporary one that only its owner can read, syncs it, and
 * renames it.
 */
export async function replaceFile(
  file: string,
  write: (output: Writable) => Promise<void>,
): Promise<void> {
  requireOrdinaryFile(file);
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const draft = `${target}.${randomBytes(4).toString("hex")}.partial`;
  const discard = () => fs.rmSync(draft, { force: true });
  const output = fs.createWriteStream(draft, { fd: fs.openSync(draft, "wx", 0o600) });
  process.once("exit", discard);
  try {
    await write(output);
    flush(draft, "r+");
    fs.renameSync(draft, target);
    if (process.platform !== "win32") flush(dirname(target), "r");
  } catch (error) {
    // A rollback in the middle of COPY fails too, and would hide the cause.
    throw explainDiskFull(output.errored ?? error, dirname(resolve(target)));
  } finally {
    output.destroy();
    process.off("exit", discard);
    discard();
  }
}
