import postgres from "postgres";
import { expect, onTestFinished, test, vi } from "vitest";
import { log } from "@/lib/base/log";
import { useDatabase } from "@/test/database";
import { warnOfOtherSecrets } from "./portal-secret";

useDatabase();

test("a starting server warns of a running one only if its secret differs", async () => {
  vi.stubEnv("PGAPPNAME", undefined);
  vi.stubEnv("DATACAMP_SECRET", "a".repeat(32));
  const warn = vi.spyOn(log, "warn").mockImplementation(() => {});
  await warnOfOtherSecrets();
  const running = postgres(String(process.env.DATABASE_URL));
  onTestFinished(() => running.end());
  onTestFinished(() => void vi.unstubAllEnvs());
  await running`select`;

  await warnOfOtherSecrets();
  expect(warn).not.toHaveBeenCalled();
  vi.stubEnv("DATACAMP_SECRET", "b".repeat(32));
  await warnOfOtherSecrets();
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("DATACAMP_SECRET"));
});
