// A concern is a reason to hold an edition. This file says which warnings of an import are
// concerns, and when a concern that an editor has accepted stops holding later editions.

import type { AcceptedWarning } from "@/db/schema/sources";
import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import type { Warning } from "@/lib/import/read/settings";
import type { BadValue } from "@/lib/import/run/convert";

export interface Concern {
  problem: Problem;
  /**
   * For a habit of the publisher, which an editor accepts once: what makes it the same habit in a
   * later edition, and how many rows or columns it is about. Without it, it holds every time.
   */
  recurring?: { kinds: string[]; size: number } | undefined;
}

export type Accepted = Omit<AcceptedWarning, "batchId">;

/** Every other warning holds an edition, so a new one is safe until it is listed here. */
const HARMLESS: ReadonlySet<ErrorCode> = new Set([
  // The line is exactly the header, so no record is lost.
  "header_repeated",
  // The field is computed, whatever the file says.
  "columns_derived",
  // These tell of what editors did to the dataset, and nothing of the file.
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

/** A concern about the file as a whole, which is the same one if its code and `details` are. */
export function recurring(problem: Problem, size = 1, ...details: (string | number)[]): Concern {
  return { problem, recurring: { kinds: [JSON.stringify([problem.code, ...details])], size } };
}

/** What a parameter says of the kind of trouble. One that is not known here counts whole. */
function kindIn(code: ErrorCode, name: string, given: string | number): string[] {
  const text = String(given);
  const distinct = (pattern: RegExp) => [...new Set(text.match(pattern))].sort();
  // `n/a` is a habit, and `#REF!` a broken formula.
  if (code === "placeholder_emptied" && name === "value") return [text];
  // Of `C2, C3` the columns, and of `2 × $ (“$100.00”)` the units.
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

/** Rejected rows are the same habit while they fail in the same fields for the same causes. */
export function rejectionConcerns(count: number, badValues: readonly BadValue[]): Concern[] {
  if (count === 0) return [];
  const { line = 0, column = 0 } = badValues[0] ?? {};
  const kinds = badValues.map(({ field, problem }) => JSON.stringify([problem.code, field]));
  const problem: Problem = { code: "rows_invalid", params: { count, line, column } };
  return [{ problem, recurring: { kinds: [...new Set(kinds)], size: count } }];
}

/** An accepted 1 covers up to 2, and an accepted 100 up to 151. More is clearly worse. */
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
