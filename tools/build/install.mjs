import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./steps.mjs";

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

function isInstalled([path, { version, optional }]) {
  if (path === "") return true;
  // Optional packages are mostly binaries for other systems.
  if (!existsSync(join(ROOT, path, "package.json"))) return optional === true;
  return readJson(path, "package.json").version === version;
}

/** Installs the packages of the lock file, unless they are all there. */
export function install() {
  if (Object.entries(readJson("package-lock.json").packages).every(isInstalled)) return;
  console.error("Installing packages…");
  // No package needs its install script, and our own `prepare` would build too early.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  run("npm", args, { shell: process.platform === "win32" });
}
