import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

/** The running server, as its lock file describes it. */
export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

/** Tells this directory's server from any other, even that of a copy of the directory. */
export function clusterName(directory: string): string {
  const { dev, ino } = statSync(directory, { bigint: true });
  return `datacamp-${dev}-${ino}`;
}

function readOrNothing(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

export function isServing(pid: number, directory: string): boolean {
  // After a reboot the number may belong to any other process.
  if (process.platform === "linux") {
    const words = readOrNothing(`/proc/${pid}/cmdline`)?.split(/[\0 ]/) ?? [];
    return words.includes(`cluster_name=${clusterName(directory)}`);
  }
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export function findPostmaster(directory: string): Postmaster | undefined {
  const lines = readOrNothing(join(directory, "postmaster.pid"))?.split("\n") ?? [];
  const pid = Number(lines[0]);
  if (!(pid > 0 && isServing(pid, directory))) return undefined;
  return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
}

/**
 * PostgreSQL will not start if its lock file is empty, or has a pid that another process now uses.
 * Removing the file is safe: it still refuses while any process of the old server holds its shared
 * memory.
 */
export function removeStaleLock(directory: string): void {
  if (!findPostmaster(directory)) rmSync(join(directory, "postmaster.pid"), { force: true });
}
