import type { IncomingMessage, ServerResponse } from "node:http";
import { format, stripVTControlCharacters } from "node:util";
import { isStaleView } from "@/lib/base/errors/stale-view";
import { log, withoutSecrets } from "@/lib/base/log";

/** Logs a request once it is over. The query string is left out, since it may hold an API key. */
export function logWhenOver(
  { method, url = "", headers }: IncomingMessage,
  response: ServerResponse,
  everyRequest: boolean,
): void {
  const began = performance.now();
  response.once("close", () => {
    const failed = response.statusCode >= 500;
    if (!failed && !everyRequest) return;
    log[failed ? "warn" : "info"](
      {
        request: headers["x-request-id"],
        method,
        path: url.split("?")[0],
        status: response.headersSent ? response.statusCode : undefined,
        ms: Math.round(performance.now() - began),
        complete: response.writableFinished,
      },
      "Request",
    );
  });
}

/**
 * Next.js keeps the process alive after an uncaught error, and prints the error with the parameters
 * of a failed query in it. This puts our log in the place of its listeners.
 */
export function logUncaughtErrors(): void {
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.removeAllListeners(event).on(event, (err) => {
      if (!isStaleView(err)) log.error({ err }, "An error was not caught");
    });
  }
}

/**
 * Next.js prints a few notes and warnings of its own as plain text, even when told to be quiet. This
 * writes them as lines of our log, which must be JSON throughout. A page's errors do not come this
 * way, but through `onRequestError`.
 */
export function logConsoleOutput(): void {
  const levels = { error: "error", warn: "warn", log: "debug" } as const;
  for (const method of ["error", "warn", "log"] as const) {
    console[method] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      const text = stripVTControlCharacters(format(...parts.filter((part) => part !== err)));
      log[levels[method]]({ err }, withoutSecrets(text.trim()));
    };
  }
}
