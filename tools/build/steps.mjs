// Plain JavaScript without packages, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The given files, and all the files under the given folders. */
export function filesUnder(...paths) {
  return paths.flatMap((path) => {
    try {
      const names = readdirSync(join(ROOT, path)).sort();
      return filesUnder(...names.map((name) => join(path, name)));
    } catch (error) {
      return error.code === "ENOTDIR" ? [path] : [];
    }
  });
}

/** Runs a program with its output on standard error, and ends this one if it fails. Piped output is shown only then. */
export function run(program, args, options = {}) {
  const { status, error, stdout } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
    ...options,
  });
  if (error) console.error(error.message);
  if (status === 0) return;
  if (stdout) console.error(String(stdout));
  process.exit(status ?? 1);
}

export function runTool(script, args, options) {
  run(process.execPath, [join(ROOT, "node_modules", script), ...args], options);
}

/** Does the work unless it last succeeded on the same inputs. */
export async function step({ stamp, inputs, force = false }, work) {
  const hash = createHash("sha256");
  for (const file of inputs) hash.update(`\0${file}\0`).update(readFileSync(join(ROOT, file)));
  const digest = hash.digest("hex");
  const file = join(ROOT, stamp);
  if (!force && existsSync(file) && readFileSync(file, "utf8") === digest) return;
  rmSync(file, { force: true });
  await work(digest);
  writeFileSync(file, digest);
}
