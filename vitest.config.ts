import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { forgetPortalSettings } from "./test/clean-environment.ts";

forgetPortalSettings();

const DATABASE_TESTS = "**/*.db.test.ts";
const BUILT_TESTS = "**/*.built.test.ts";
const SLOW_TESTS = "**/*.slow.test.ts";
const NOT_SOURCE = ["**/node_modules/**", ".next/**", "dist/**", "e2e/**", "datacamp-data/**"];

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)).replace(/[\\/]$/, "") } },
  test: {
    env: { DATACAMP_SECRET: "a secret that only the tests use, long enough" },
    // Vitest would keep one of two cores free, though tests mostly wait for the database.
    maxWorkers: Math.min(4, availableParallelism()),
    // Generous, because a busy machine must not fail a test.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.{ts,tsx}"],
          exclude: [...NOT_SOURCE, DATABASE_TESTS, BUILT_TESTS, SLOW_TESTS],
        },
      },
      {
        extends: true,
        test: {
          name: "database",
          include: [DATABASE_TESTS],
          exclude: NOT_SOURCE,
          globalSetup: "./test/global-setup.ts",
        },
      },
      { extends: true, test: { name: "built", include: [BUILT_TESTS], exclude: NOT_SOURCE } },
      {
        extends: true,
        test: {
          name: "slow",
          include: [SLOW_TESTS],
          exclude: NOT_SOURCE,
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
