import { AsyncLocalStorage } from "node:async_hooks";
import pino, { type Logger } from "pino";

/** Matches a password in a URL, and an API key, token or password in its query string. */
const SECRETS = /(?<=:\/\/[^\s:/@]*:)[^\s/]+(?=@)|(?<=\b(?:api_key|token|password)=)[^\s&"']+/g;

export function withoutSecrets(text: string): string {
  return text.replace(SECRETS, "…");
}

/**
 * Keeps only the parts of an error that are safe to log. A failed query's error also holds its
 * parameters and the offending row, which may be secret or personal.
 */
function safeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if ("params" in error && error.cause) return safeError(error.cause);
  return {
    type: error.name,
    code: "code" in error ? error.code : undefined,
    digest: "digest" in error ? error.digest : undefined,
    message: withoutSecrets(error.message),
    stack: error.stack && withoutSecrets(error.stack),
    cause: safeError(error.cause),
  };
}

// Kept on `globalThis`, because Next.js bundles a copy of this module for each kind of route.
const shared = globalThis as { datacampRequests?: AsyncLocalStorage<string> };
shared.datacampRequests ??= new AsyncLocalStorage();
const requests = shared.datacampRequests;

/** Adds the request's id to every line that `work` logs, also from its later callbacks. */
export function inRequest<Result>(id: string, work: () => Result): Result {
  return requests.run(id, work);
}

const wanted = process.env.DATACAMP_LOG_LEVEL ?? "";

/** JSON lines on standard error. Pass an error as `log.error({ err }, "what failed")`. */
export const log: Logger = pino(
  {
    // An unknown level is reported by `checkSettings`, in a better way than a crash on import.
    level: wanted === "silent" || wanted in pino.levels.values ? wanted : "info",
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ request: requests.getStore() }),
    serializers: { err: safeError },
  },
  process.stderr,
);
