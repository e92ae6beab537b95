// Chooses which PostgreSQL programs run a data folder: an installed build, or the bundled one.

import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { rewrite, shutOutOlderReleases } from "../data-folder";
import { StartupError } from "../startup-error";
import { type Account, serverAccount } from "./account";
import { bundledPrograms, isBundled } from "./bundled";
import { findInstalled, flawOf, MAJOR } from "./installed";

/** A build is named by the folder of its programs, or by this word for the npm package's copy. */
export const BUNDLED = "bundled";

function choose(last: string | undefined, account: Account | undefined): string {
  const named = process.env.DATACAMP_POSTGRES_BIN;
  if (named === BUNDLED) return BUNDLED;
  if (named) {
    const folder = resolve(named);
    const flaw = flawOf(folder, account);
    if (flaw) throw new StartupError(flaw, { folder, major: MAJOR });
    return folder;
  }
  // Prefer the last build. Another may sort text differently, and the indexes would have to be
  // rebuilt.
  if (last && (last === BUNDLED ? isBundled() : !flawOf(last, account))) return last;
  return findInstalled(account) ?? BUNDLED;
}

/** The folder with the `initdb` and `postgres` for this data folder, which remembers the choice. */
export function programsFor(dataFolder: string): string {
  const buildFile = join(dataFolder, "postgres-build");
  const recorded = existsSync(buildFile) ? readFileSync(buildFile, "utf8").trim() : undefined;
  // Releases from before the `postgres-build` file always used the bundled copy.
  const last = existsSync(join(dataFolder, "postgres")) ? recorded || BUNDLED : undefined;
  const account = serverAccount();
  const build = choose(last, account);
  const programs = build === BUNDLED ? bundledPrograms(account) : build;
  if (build !== BUNDLED) shutOutOlderReleases(dataFolder);
  if (build !== (recorded ?? last)) rewrite(buildFile, build);
  return programs;
}
