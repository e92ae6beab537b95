import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { packageRoot } from "@/db/package-root";

const NAMES = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome"];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function succeeds(program: string, ...args: string[]) {
  return spawnSync(program, args, { stdio: ["inherit", 2, 2] }).status === 0;
}

function installChromium() {
  console.error("No Chromium was found. Installing one…");
  const playwright = join(packageRoot(), "node_modules", "@playwright", "test", "cli.js");
  if (succeeds(process.execPath, playwright, "install", "--no-shell", "chromium")) return;
  const apt = "apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium";
  if (process.getuid?.() === 0) succeeds("sh", "-c", apt);
  else succeeds("sudo", "sh", "-c", apt);
}

/** The browser of the setting, of PATH or of Playwright. Without any, one is installed. */
export function provideChromium() {
  const present = process.env.DATACAMP_TEST_CHROMIUM || findChromium();
  if (present) return present;
  installChromium();
  const installed = findChromium();
  if (installed) return installed;
  throw new Error("Chromium could not be installed. Set DATACAMP_TEST_CHROMIUM to its program.");
}
