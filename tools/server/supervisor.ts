import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { log } from "@/lib/base/log";

const RESTART_MILLISECONDS = 2000;

export interface SupervisedProcess {
  /** Resolves when the process first sends its parent a message. */
  ready: Promise<void>;
  stop(): Promise<void>;
}

/** Restarts a child process whenever it ends. `stop` sends SIGTERM, and SIGKILL after the grace period. */
export function superviseProcess(
  name: string,
  spawn: () => ChildProcess,
  graceMilliseconds: number,
): SupervisedProcess {
  let child: ChildProcess | undefined;
  let restart: NodeJS.Timeout | undefined;
  let onReady = () => {};
  const ready = new Promise<void>((resolve) => {
    onReady = resolve;
  });

  function onExit(code: number | null, signal: string | null): void {
    child = undefined;
    log.warn({ code, signal }, `${name} ended and will be started again`);
    restart = setTimeout(start, RESTART_MILLISECONDS);
  }

  function start(): void {
    child = spawn().once("exit", onExit).once("message", onReady);
  }

  async function stop(): Promise<void> {
    clearTimeout(restart);
    const running = child?.off("exit", onExit);
    if (!running) return;
    const deadline = setTimeout(() => running.kill("SIGKILL"), graceMilliseconds);
    running.kill("SIGTERM");
    await once(running, "exit");
    clearTimeout(deadline);
  }

  start();
  return { ready, stop };
}
