// Finds and prepares the data folder, which holds the embedded database and the portal's secrets.

import { randomBytes } from "node:crypto";
import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { reasonOf, StartupError } from "./startup-error";

const DEFAULT_NAME = "datacamp-data";

/**
 * The versions of the folder's format. Add one whenever an older Datacamp could no longer use the
 * folder, as with a new PostgreSQL.
 */
const FORMATS = { first: "1", anyBuild: "2" };

/** The nearest data folder from `start` upwards, else where a new one belongs. */
export function findDataFolder(start: string): string {
  // npm deletes what is inside node_modules whenever it likes.
  const parts = resolve(start).split(sep);
  const inside = parts.indexOf("node_modules");
  const home = inside < 0 ? resolve(start) : parts.slice(0, inside).join(sep) || sep;
  for (let folder = home; ; folder = dirname(folder)) {
    if (existsSync(join(folder, DEFAULT_NAME))) return join(folder, DEFAULT_NAME);
    if (folder === dirname(folder)) return join(home, DEFAULT_NAME);
  }
}

/**
 * Writes a temporary file and then moves it, so that neither a crash nor a full disk leaves half a
 * file.
 */
function writeAtomically(
  file: string,
  text: string,
  move: (draft: string, file: string) => void,
): void {
  const draft = `${file}.${randomBytes(6).toString("hex")}`;
  try {
    writeFileSync(draft, `${text}\n`, { mode: 0o600, flush: true });
    move(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function rewrite(file: string, text: string): void {
  writeAtomically(file, text, renameSync);
}

/**
 * Reads the file, creating it with `initial` if it is missing. If several processes do so at once,
 * all get the same text.
 */
function readOrCreate(file: string, initial: string): string {
  try {
    if (!existsSync(file)) writeAtomically(file, initial, linkSync);
  } catch (error) {
    if (!existsSync(file)) throw error;
  }
  return readFileSync(file, "utf8").trim();
}

function inFolder<Result>(folder: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new StartupError("data_folder_unusable", { folder, reason: reasonOf(error) });
  }
}

/** Makes the folder if it is missing, and refuses one that a newer Datacamp wrote. */
export function prepareDataFolder(folder: string): { created: boolean } {
  const file = join(folder, "format");
  const created = !existsSync(file);
  const format = inFolder(folder, () => {
    mkdirSync(dirname(folder), { recursive: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return readOrCreate(file, FORMATS.first);
  });
  if (!Object.values(FORMATS).includes(format))
    throw new StartupError("data_folder_newer", { folder });
  return { created };
}

/**
 * Raises the folder's format, so that older releases refuse it. They would run their bundled
 * PostgreSQL on indexes that another build has sorted.
 */
export function shutOutOlderReleases(folder: string): void {
  const file = join(folder, "format");
  if (readOrCreate(file, FORMATS.anyBuild) === FORMATS.first) rewrite(file, FORMATS.anyBuild);
}

/** A random secret, made on first use and kept in the folder. */
export function storedSecret(folder: string, name: "secret" | "database-password"): string {
  return inFolder(folder, () => readOrCreate(join(folder, name), randomBytes(32).toString("hex")));
}
