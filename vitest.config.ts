import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { forgetPortalSettings } from "./test/clean-environment.ts";

forgetPortalSettings();

const DATABASE_TESTS = "**/*.db.test.ts";
const BUILT_TESTS = "**/*.built.test.ts";
const SLOW_TESTS = "**/*.slow.test.ts";
const NOT_SOURCE = ["**/node_modules/**", ".next/**", "dist/**", "e2e/**", "datacamp-data/**"];

const isQuick = process.env.DATACAMP_TEST_QUICK === "1";
/**
 * The database tests of `npm run test:quick`: cheap files that between them cover each main path.
 * They are named one by one so that the run does not grow unnoticed.
 */
const QUICK_DATABASE_TESTS = [
  "app/_auth/request.db.test.ts",
  "app/api/v1/api.db.test.ts",
  "app/api/v1/writes.db.test.ts",
  "db/migrate.db.test.ts",
  "lib/model/access/view.db.test.ts",
  "lib/accounts/guards.db.test.ts",
  "lib/accounts/roles/roles.db.test.ts",
  "lib/audit-log/read.db.test.ts",
  "lib/community/comments.db.test.ts",
  "lib/dictionary/datasets/datasets.db.test.ts",
  "lib/dictionary/fields/derived.db.test.ts",
  "lib/import/run/import-file.db.test.ts",
  "lib/import/uploads/wizard.db.test.ts",
  "lib/jobs/jobs.db.test.ts",
  "lib/records/write/change.db.test.ts",
  "lib/records/write/edit.db.test.ts",
  "lib/records/history/history.db.test.ts",
  "lib/search/search.db.test.ts",
  "lib/search/visibility.db.test.ts",
  "lib/site/site.db.test.ts",
];
const lost = QUICK_DATABASE_TESTS.find((file) => !existsSync(new URL(file, import.meta.url)));
if (isQuick && lost) throw new Error(`QUICK_DATABASE_TESTS names ${lost}, which does not exist.`);
/** These start PostgreSQL servers of their own. */
const NOT_QUICK = isQuick ? ["db/embedded/**"] : [];

/** The files of one worker share its loaded packages. */
const SHARED_WORKERS = { isolate: false, setupFiles: "./test/fresh-start.ts" };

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
          exclude: [...NOT_SOURCE, DATABASE_TESTS, BUILT_TESTS, SLOW_TESTS, ...NOT_QUICK],
          ...SHARED_WORKERS,
        },
      },
      {
        extends: true,
        test: {
          name: "database",
          include: isQuick ? QUICK_DATABASE_TESTS : [DATABASE_TESTS],
          exclude: NOT_SOURCE,
          globalSetup: "./test/global-setup.ts",
          ...SHARED_WORKERS,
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
