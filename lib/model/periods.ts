// A period is written `2024` or `2024-03`.

const pad = (number: number, length: number) => String(number).padStart(length, "0");

/** Consecutive periods have consecutive numbers. */
export function periodNumber(period: string): number {
  const [year = 0, month] = period.split("-").map(Number);
  return month ? year * 12 + month - 1 : year;
}

/** The inverse of `periodNumber`. */
export function periodAt(number: number, kind: "year" | "month"): string {
  if (kind === "year") return pad(number, 4);
  return `${pad(Math.floor(number / 12), 4)}-${pad((number % 12) + 1, 2)}`;
}

export function daysOf(period: string): [first: string, last: string] {
  const [year = 0, month] = period.split("-").map(Number);
  if (!month) return [`${period}-01-01`, `${period}-12-31`];
  const last = new Date(0);
  last.setUTCFullYear(year, month, 0);
  return [`${period}-01`, `${period}-${last.getUTCDate()}`];
}
