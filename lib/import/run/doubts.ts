import type { Problem } from "@/lib/base/errors/refusal";

const UNIT_DOUBTS: Problem["code"][] = [
  "unit_differs",
  "unit_in_title",
  "units_mixed",
  "percent_missing",
  "percent_divided",
];

export function isUnitDoubt({ code }: Problem): boolean {
  return UNIT_DOUBTS.includes(code);
}

/**
 * Whether values may be stored wrongly in a way that no setting can fix. An editor must see such a
 * warning before the import runs.
 */
export function isValueDoubt(problem: Problem): boolean {
  const { code } = problem;
  return isUnitDoubt(problem) || code === "formula_unsaved" || code === "formula_zero";
}

/**
 * Identifies a doubt by its code and columns, since its counts and examples grow as more of the
 * file is read.
 */
export function doubtName({ code, params }: Problem): string {
  return [code, params?.columns].join(" ");
}
