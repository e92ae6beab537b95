import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";
import { log } from "@/lib/log";

const RESTART_MILLISECONDS = 2000;
const GRACE_MILLISECONDS = 3000;

/** Keeps a job runner going in a child process. Returns the way to stop it. */
export function startJobProcess(): () => Promise<void> {
  let child: ChildProcess | undefined;
  let restart: NodeJS.Timeout | undefined;

  function onExit(code: number | null, signal: string | null): void {
    child = undefined;
    log.warn({ code, signal }, "The job runner ended and will be started again");
    restart = setTimeout(start, RESTART_MILLISECONDS);
  }

  function start(): void {
    // Detached, so that Ctrl-C reaches only us and we stop things in order.
    child = fork(join(packageRoot(), "dist", "job-runner.js"), {
      detached: process.platform !== "win32",
      stdio: ["ignore", 2, 2, "ipc"],
    }).once("exit", onExit);
    log.debug({ runner: child.pid }, "Started the job runner");
  }

  start();
  return async () => {
    clearTimeout(restart);
    const running = child?.off("exit", onExit);
    if (!running) return;
    const deadline = setTimeout(() => running.kill("SIGKILL"), GRACE_MILLISECONDS);
    running.kill("SIGTERM");
    await once(running, "exit");
    clearTimeout(deadline);
  };
}
