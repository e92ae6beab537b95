import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import type { Account } from "./account";

/** The major version of the bundled PostgreSQL. No other major version can open a data folder. */
export const MAJOR = 18;
const DEBIAN = `/usr/lib/postgresql/${MAJOR}/bin`;

export type Flaw = "postgres_not_runnable" | "postgres_other_version" | "postgres_without_icu";

/** Why the programs in this folder will not do, if so. The portal needs no extension. */
export function flawOf(folder: string, account: Account | undefined): Flaw | undefined {
  const run = (name: string, ...args: string[]) =>
    spawnSync(join(folder, name), args, {
      ...account,
      cwd: "/",
      env: { PATH: process.env.PATH, LC_ALL: "C", NODE_ENV: "production" },
      encoding: "utf8",
      timeout: 30_000,
    });
  const server = run("postgres", "--version");
  if (server.status !== 0) return "postgres_not_runnable";
  if (!server.stdout.includes(`(PostgreSQL) ${MAJOR}.`)) return "postgres_other_version";
  // A dry run: initdb checks its files and the locale first, and only then fails on this impossible
  // path.
  const nowhere = `--pgdata=${join(process.execPath, "none")}`;
  const trial = run("initdb", nowhere, "--locale-provider=icu", "--icu-locale=und", "-EUTF8");
  if (/locale provider: +icu/.test(trial.stdout)) return undefined;
  return /ICU/.test(trial.stderr) ? "postgres_without_icu" : "postgres_not_runnable";
}

/** The first usable PostgreSQL in Debian's folder for it, or on the PATH. */
export function findInstalled(account: Account | undefined): string | undefined {
  return [DEBIAN, ...(process.env.PATH ?? "").split(delimiter)].find(
    (folder) =>
      isAbsolute(folder) && existsSync(join(folder, "initdb")) && !flawOf(folder, account),
  );
}
