import { periodAt, periodNumber } from "@/lib/model/periods";
import type { Period } from "@/lib/query/aggregation";

/** One mistyped year must not squeeze all the others into a corner, so longer gaps are cut out. */
const LONGEST_GAP: Record<Period, number> = { year: 25, month: 36 };
const MOST_PERIODS = 1500;

/** Every period from the first to the last of these, with null in place of a gap that is cut out. */
export function timeline(
  periods: readonly string[],
  kind: Period,
  longestGap: number = LONGEST_GAP[kind],
): (string | null)[] {
  const numbers = periods.map(periodNumber);
  const all = numbers.flatMap((number, at) => {
    const gap = number - (numbers[at - 1] ?? number - 1) - 1;
    const between =
      gap > longestGap
        ? [null]
        : Array.from({ length: gap }, (_, step) => periodAt(number - gap + step, kind));
    return [...between, periodAt(number, kind)];
  });
  return all.length > MOST_PERIODS && longestGap > 0 ? timeline(periods, kind, 0) : all;
}
