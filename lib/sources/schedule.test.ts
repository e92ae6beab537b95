import { expect, test } from "vitest";
import { nextRun, type Timing } from "./schedule";

test.each<[Partial<Timing>, string, string | undefined]>([
  [{ schedule: "hourly" }, "2024-12-31T23:00", "2025-01-01T00:00"],
  [{ schedule: "daily" }, "2024-03-31T03:59", "2024-03-31T04:00"],
  [{ schedule: "daily" }, "2024-03-31T04:00", "2024-04-01T04:00"],
  [{ schedule: "weekly", weekday: 1 }, "2024-01-01T05:00", "2024-01-08T04:00"],
  [{ schedule: "weekly", weekday: 7 }, "2024-01-01T05:00", "2024-01-07T04:00"],
  [{ schedule: "monthly", dayOfMonth: 31 }, "2024-01-31T04:00", "2024-02-29T04:00"],
  [{ schedule: "monthly", dayOfMonth: 15 }, "2024-12-16T00:00", "2025-01-15T04:00"],
  [{ schedule: "manual" }, "2024-01-01T00:00", undefined],
])("%j after %s", (given, now, next) => {
  const timing: Timing = { schedule: "daily", hour: 4, weekday: 1, dayOfMonth: 1, ...given };
  expect(
    nextRun(timing, new Date(`${now}Z`))
      ?.toISOString()
      .slice(0, 16),
  ).toBe(next);
});
