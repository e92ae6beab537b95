import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Under npm one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MILLISECONDS = 1000;

export interface StopSignal {
  /** Aborted by Ctrl-C and its like. The reason is the exit code that a shell expects. */
  signal: AbortSignal;
  dispose(): void;
}

/** Turns the first request to stop into an abort. A second one ends the process at once. */
export function stopSignal(): StopSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const stop = (name: (typeof SIGNALS)[number]) => {
    const exitCode = 128 + constants.signals[name];
    firstAt ??= Date.now();
    if (Date.now() - firstAt > ECHO_MILLISECONDS && name === "SIGINT") process.exit(exitCode);
    controller.abort(exitCode);
  };
  for (const name of SIGNALS) process.on(name, stop);
  return {
    signal: controller.signal,
    dispose() {
      for (const name of SIGNALS) process.off(name, stop);
    },
  };
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
