import pino, { type Logger } from "pino";

/** A failed query carries its parameters and the offending row, which may be secret or personal. */
function safeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if ("params" in error && error.cause) return safeError(error.cause);
  const code = "code" in error ? error.code : undefined;
  const { name: type, message, stack } = error;
  return { type, code, message, stack, cause: safeError(error.cause) };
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
    serializers: { err: safeError },
  },
  process.stderr,
);
