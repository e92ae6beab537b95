import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { reasonOf, StartupError } from "./startup-error";

const DEFAULT_NAME = "datacamp-data";

/** Raised whenever an older Datacamp could no longer use the folder, as with a new PostgreSQL. */
const FORMAT = 1;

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

/** The file's text. Of several processes that find it missing, one writes it and all agree. */
function keep(file: string, initial: string): string {
  if (!existsSync(file)) {
    const draft = `${file}.${randomBytes(6).toString("hex")}`;
    try {
      writeFileSync(draft, `${initial}\n`, { mode: 0o600, flush: true });
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft, { force: true });
    }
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
    return keep(file, String(FORMAT));
  });
  if (format !== String(FORMAT)) throw new StartupError("data_folder_newer", { folder });
  return { created };
}

/** A random secret, made on first use and kept in the folder. */
export function keptSecret(folder: string, name: "secret" | "database-password"): string {
  return inFolder(folder, () => keep(join(folder, name), randomBytes(32).toString("hex")));
}
