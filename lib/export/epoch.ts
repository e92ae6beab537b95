export const DAY_MILLISECONDS = 86_400_000;

/** Days from 1970-01-01 to a stored date. */
export function epochDays(date: string): number {
  return Date.parse(date) / DAY_MILLISECONDS;
}

/** Microseconds from the start of 1970 to a stored datetime, on a clock without a zone. */
export function epochMicroseconds(datetime: string): bigint {
  const [seconds, fraction = ""] = datetime.split(".");
  return BigInt(Date.parse(`${seconds}Z`)) * 1000n + BigInt(fraction.padEnd(6, "0"));
}
