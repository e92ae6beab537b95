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

/** Values may be stored wrongly and no setting can help, so an editor must see it before they are. */
export function isValueDoubt(problem: Problem): boolean {
  const { code } = problem;
  return isUnitDoubt(problem) || code === "formula_unsaved" || code === "formula_zero";
}

/** Tells one doubt from another, whatever its counts and examples have grown to. */
export function doubtName({ code, params }: Problem): string {
  return [code, params?.columns].join(" ");
}
