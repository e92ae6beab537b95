import { spawnSync } from "node:child_process";
import { postmasterOf } from "../processes";

function kill(pid: number) {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It went with its parent.
  }
}

export function childrenOf(parent: number) {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
  return stdout.split("\n").flatMap((line) => {
    const [, pid, ppid, command = ""] = /^\s*(\d+)\s+(\d+)\s+(.*)/.exec(line) ?? [];
    return Number(ppid) === parent ? { pid: Number(pid), command } : [];
  });
}

/** The server of a data folder and all its processes. `busy` go first, or they might still commit. */
export function killPostgres(folder: string, busy: number[]) {
  const postmaster = postmasterOf(folder);
  const rest = childrenOf(postmaster).map(({ pid }) => pid);
  // Or it would begin to recover from the loss of its first child.
  process.kill(postmaster, "SIGSTOP");
  for (const pid of [...busy, ...rest, postmaster]) kill(pid);
}
