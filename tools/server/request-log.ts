import type { IncomingMessage, ServerResponse } from "node:http";
import { format, stripVTControlCharacters } from "node:util";
import { isOvertaken } from "@/lib/errors/overtaken";
import { log, withoutSecrets } from "@/lib/log";
import { notePageError } from "./failed-pages";

/** Logs the request when it is over: always if it failed. Queries hold keys, so they are left out. */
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

/** Next.js prints a page's error to the console, with the parameters of a failed query in it. */
export function logConsole(): void {
  const levels = { error: "error", warn: "warn", log: "debug" } as const;
  for (const method of ["error", "warn", "log"] as const) {
    console[method] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      notePageError(err);
      if (isOvertaken(err)) return;
      const words = format(...parts.filter((part) => !(part instanceof Error)));
      const text = stripVTControlCharacters(words).replace(/^[\s⨯⚠✓]+/, "");
      log[levels[method]]({ err }, withoutSecrets(text) || "A page failed");
    };
  }
}
