import { defineConfig } from "@playwright/test";
import { forgetPortalSettings } from "./test/clean-environment.ts";

forgetPortalSettings();

export default defineConfig({
  testDir: "e2e",
  tsconfig: "./tsconfig.json",
  globalSetup: "./e2e/support/global-setup.ts",
  workers: 2,
  // Generous, because a busy machine must not fail a test.
  timeout: 300_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    locale: "en-GB",
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.DATACAMP_TEST_CHROMIUM, args: ["--disable-quic"] },
  },
});
