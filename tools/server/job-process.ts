import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";
import { log } from "@/lib/base/log";
import { type SupervisedProcess, superviseProcess } from "./supervisor";

const GRACE_MILLISECONDS = 3000;

function forkRunner(): ChildProcess {
  // Detached, so that Ctrl-C reaches only us and we stop things in order.
  const child = fork(join(packageRoot(), "dist", "job-runner.js"), {
    detached: process.platform !== "win32",
    stdio: ["ignore", 2, 2, "ipc"],
  });
  log.debug({ runner: child.pid }, "Started the job runner");
  return child;
}

/** Runs background jobs in a child process, so that they cannot stall pages, and restarts it if it ends. */
export function startJobProcess(): SupervisedProcess {
  return superviseProcess("The job runner", forkRunner, GRACE_MILLISECONDS);
}
