import type { Schedule } from "@/db/terms";

const HOUR = 3_600_000;

export interface Timing {
  schedule: Schedule;
  /** In UTC. */
  hour: number;
  /** From 1 for Monday. */
  weekday: number;
  /** In a month with fewer days, the source runs on the last day. */
  dayOfMonth: number;
}

function isDue({ schedule, hour, weekday, dayOfMonth }: Timing, moment: Date): boolean {
  if (schedule === "hourly") return true;
  if (moment.getUTCHours() !== hour) return false;
  if (schedule === "weekly") return moment.getUTCDay() === weekday % 7;
  const lastDay = new Date(Date.UTC(moment.getUTCFullYear(), moment.getUTCMonth() + 1, 0));
  return schedule === "daily" || moment.getUTCDate() === Math.min(dayOfMonth, lastDay.getUTCDate());
}

/**
 * The first full hour after `now` that the schedule names. Null for a source that is only run by
 * hand.
 */
export function nextRun(timing: Timing, now: Date = new Date()): Date | null {
  if (timing.schedule === "manual") return null;
  for (let hour = Math.floor(now.getTime() / HOUR) + 1; ; hour++) {
    const moment = new Date(hour * HOUR);
    if (isDue(timing, moment)) return moment;
  }
}
