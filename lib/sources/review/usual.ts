// Whether an edition changes far more than this source's editions usually do.

import type { PastChange } from "@/db/schema/sources";

const EDITIONS_KEPT = 12;
/** With fewer past editions than this, nobody can say what is usual. */
const EDITIONS_NEEDED = 3;

/**
 * Changes that never hold an edition: up to `rows` records, or up to a share of all records. The
 * share is `unknown` until the source has enough past editions, and `known` after that. Losses have
 * the lowest limits.
 */
const ALWAYS_FINE = {
  created: { rows: 9, unknown: 1, known: 0.1 },
  updated: { rows: 4, unknown: 0.5, known: 0.05 },
  lost: { rows: 2, unknown: 0.2, known: 0.02 },
};

export type ChangeKind = keyof typeof ALWAYS_FINE;

/** The highest count of a measure that passes, in a dataset of `total` records. */
export function usualLimit(
  kind: ChangeKind,
  measure: string,
  total: number,
  past: readonly PastChange[],
): number {
  const { rows, unknown, known } = ALWAYS_FINE[kind];
  const counts = past.map((edition) => edition.counts[measure] ?? 0);
  const latest = 1.5 * (counts.at(-1) ?? 0);
  if (counts.length < EDITIONS_NEEDED) return Math.max(rows, unknown * total, latest);
  // The median, so that one large edition that an editor accepted does not become the norm.
  const median = counts.toSorted((one, other) => one - other)[(counts.length - 1) >> 1] ?? 0;
  return Math.max(rows, known * total, latest, 4 * median);
}

/**
 * Adds an edition's counts to the source's past. One that changed nothing is skipped, since it says
 * nothing about the usual size of a change.
 */
export function withChange(past: readonly PastChange[], change: PastChange): PastChange[] {
  const counts = Object.entries(change.counts).filter(([, count]) => count > 0);
  if (counts.length === 0) return [...past];
  return [...past, { ...change, counts: Object.fromEntries(counts) }].slice(-EDITIONS_KEPT);
}
