import { inspect } from "node:util";
import { StartupError } from "@/db/startup-error";
import { asRefusal } from "@/lib/base/errors/database";
import { describeProblem } from "@/lib/base/errors/describe";

/**
 * One line for an expected failure. An unexpected error keeps its stack trace, for the bug report.
 */
export function describeFailure(error: unknown): string {
  if (error instanceof StartupError) return describeProblem(error);
  const refusal = asRefusal(error);
  if (refusal) {
    const inputs = Object.entries(refusal.fields).map(
      ([input, problem]) => `${input}: ${describeProblem(problem)}`,
    );
    return [describeProblem(refusal), ...inputs].join(" ");
  }
  // The system's own words name the file and the cause: "ENOENT: no such file…, open 'a.csv'".
  return error instanceof Error && "syscall" in error ? error.message : inspect(error);
}
