import { statfsSync } from "node:fs";

/** PostgreSQL needs room for a file of its write-ahead log, of 16 MiB, and stops without it. */
const LEAST_BYTES = 32 * 2 ** 20;
/**
 * An internal variable, not a setting. It tells the processes that `serve` starts where the
 * database is.
 */
const FOLDER = "_DATACAMP_DATABASE_FOLDER";

export function isDiskFull(folder: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize < LEAST_BYTES;
  } catch {
    return false;
  }
}

export function noteDatabaseFolder(folder: string): void {
  process.env[FOLDER] = folder;
}

/** Always false for an external database, whose disk we cannot see. */
export function isDatabaseDiskFull(): boolean {
  const folder = process.env[FOLDER];
  return folder !== undefined && isDiskFull(folder);
}
