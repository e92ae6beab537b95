// A concern is a reason to hold an edition. This file says which warnings of an import are
// concerns, and when a concern that an editor has accepted stops holding later editions.

import type { AcceptedWarning } from "@/db/schema/sources";
import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import type { Warning } from "@/lib/import/read/settings";
import type { BadValue } from "@/lib/import/run/convert";

export interface Concern {
  problem: Problem;
  /**
   * Set for a concern that may recur in every edition, and that an editor accepts only once.
   * `kinds` identify it in later editions, and `size` is how many rows or columns it affects.
   * Without it, the concern holds every edition that has it.
   */
  recurring?: { kinds: string[]; size: number } | undefined;
}

export type Accepted = Omit<AcceptedWarning, "batchId">;

/**
 * Warnings that do not hold an edition. All others do, so a newly added warning errs on the safe
 * side.
 */
const HARMLESS: ReadonlySet<ErrorCode> = new Set([
  // The line is exactly the header, so no record is lost.
  "header_repeated",
  // The field is computed, whatever the file says.
  "columns_derived",
  // These are about what editors did to the dataset, and say nothing about the file.
  "records_without_key",
  "records_stay_deleted",
  "file_imported_before",
]);

/** Parameters that only give an example or a number, and so differ from one edition to the next. */
const EXAMPLES = new Set([
  "line",
  "value",
  "count",
  "values",
  "bare",
  "columns",
  "sheets",
  "setting",
]);
const MOST_REMEMBERED = 500;

/**
 * A recurring concern about the whole file. A later one counts as the same if its code and
 * `details` are equal.
 */
export function recurring(problem: Problem, size = 1, ...details: (string | number)[]): Concern {
  return { problem, recurring: { kinds: [JSON.stringify([problem.code, ...details])], size } };
}

/**
 * The parts of a warning's parameter that identify its kind of trouble. A parameter that is not
 * listed here counts in full.
 */
function kindIn(code: ErrorCode, name: string, given: string | number): string[] {
  const text = String(given);
  const distinct = (pattern: RegExp) => [...new Set(text.match(pattern))].sort();
  // The placeholder itself matters: accepting `n/a` must not accept `#REF!`, which is a broken
  // formula.
  if (code === "placeholder_emptied" && name === "value") return [text];
  // Keep only the columns of cells such as `C2, C3`, and only the units of examples such as `2 × $
  // (“$100.00”)`.
  if (name === "cells") return distinct(/[A-Z]+/g);
  if (name === "examples") return distinct(/(?<=× )\S+/g);
  return EXAMPLES.has(name) ? [] : [text];
}

export function warningConcerns(warnings: readonly Warning[]): Concern[] {
  return warnings
    .filter(({ code }) => !HARMLESS.has(code))
    .map((problem) => {
      const { code, params } = problem;
      // Sorted, because PostgreSQL gives the parameters of a stored warning in another order.
      const details = Object.entries(params)
        .flatMap(([name, given]) => kindIn(code, name, given).map((kind) => `${name}=${kind}`))
        .sort();
      const columns = String(params.columns ?? "").split(", ");
      const kinds = columns.map((column) => JSON.stringify([code, column, details]));
      return { problem, recurring: { kinds, size: Number(params.values ?? params.count) || 1 } };
    });
}

/**
 * Rejected rows count as the same recurring concern while they fail in the same fields for the same
 * causes.
 */
export function rejectionConcerns(count: number, badValues: readonly BadValue[]): Concern[] {
  if (count === 0) return [];
  const { line = 0, column = 0 } = badValues[0] ?? {};
  const kinds = badValues.map(({ field, problem }) => JSON.stringify([problem.code, field]));
  const problem: Problem = { code: "rows_invalid", params: { count, line, column } };
  return [{ problem, recurring: { kinds: [...new Set(kinds)], size: count } }];
}

/**
 * Whether an editor has accepted this concern at about this size. An accepted size of 1 covers up
 * to 2, and one of 100 up to 151.
 */
export function isAccepted({ recurring }: Concern, accepted: readonly Accepted[]): boolean {
  const covers = (kind: string, size: number) =>
    accepted.some((each) => each.kind === kind && size <= each.size * 1.5 + 1);
  return recurring?.kinds.every((kind) => covers(kind, recurring.size)) ?? false;
}

export function asAccepted(concerns: readonly Concern[]): Accepted[] {
  return concerns.flatMap(
    ({ recurring }) => recurring?.kinds.map((kind) => ({ kind, size: recurring.size })) ?? [],
  );
}

/** Adds what an editor accepted with an import to what a source remembers. */
export function withAccepted(
  earlier: readonly AcceptedWarning[],
  concerns: readonly Concern[],
  batchId: number,
): AcceptedWarning[] {
  const added = asAccepted(concerns).map((each) => ({ ...each, batchId }));
  return [...earlier, ...added].slice(-MOST_REMEMBERED);
}
