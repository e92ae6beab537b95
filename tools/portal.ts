// Opens a portal for a command: finds or starts its database, migrates it, and sets up the
// environment.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { closeDatabase } from "@/db/connection";
import { findDataFolder, prepareDataFolder, storedSecret } from "@/db/data-folder";
import { noteDatabaseFolder } from "@/db/disk-space";
import { type EmbeddedServer, openEmbedded } from "@/db/embedded/open";
import { stagingReaderUrl } from "@/db/embedded/staging";
import { checkDatabase, migrate } from "@/db/migrate";
import { markIfPooled } from "@/db/pooler";
import { checkSettings, setting } from "@/lib/base/environment";
import { Refusal } from "@/lib/base/errors/refusal";
import { stopSignal, whenAborted } from "./stop-signal";

export interface Portal {
  /** Undefined when DATABASE_URL names an external database. */
  embedded: EmbeddedServer | undefined;
  /** Drops our connections, which rolls back unfinished work, and lets the database go. */
  close(): Promise<void>;
}

export interface PortalOptions {
  /** Skips the migrations, for work on the database as it is, such as a backup. */
  unmigrated?: boolean;
}

function dataFolder(): string {
  return resolve(setting("DATACAMP_DATA_DIR") ?? findDataFolder(process.cwd()));
}

/** For a command that must not make a new portal when it is run in the wrong folder. */
export function requireExistingPortal(): void {
  if (setting("DATABASE_URL") || existsSync(join(dataFolder(), "postgres"))) return;
  throw new Refusal("not_found", "portal_not_found", { folder: dataFolder() });
}

function openDataFolder(): string {
  const folder = dataFolder();
  if (prepareDataFolder(folder).created) console.error(`Created the data folder ${folder}`);
  return folder;
}

/** Opens and migrates the database, and puts its address and the secret in the environment. */
export async function openPortal({ unmigrated }: PortalOptions = {}): Promise<Portal> {
  checkSettings();
  const external = setting("DATABASE_URL");
  const embedded = external ? undefined : await openEmbedded(openDataFolder());
  if (embedded) noteDatabaseFolder(dataFolder());
  const close = async () => {
    // Keeps work that is being interrupted from connecting again.
    delete process.env.DATABASE_URL;
    await closeDatabase(0);
    await embedded?.release();
  };
  try {
    const url = embedded?.url ?? String(external);
    await (unmigrated ? checkDatabase(url) : migrate(url));
    process.env.DATABASE_URL = external ? await markIfPooled(url) : url;
    if (embedded) process.env.DATACAMP_STAGING_URL = stagingReaderUrl(embedded);
    process.env.DATACAMP_SECRET ||= storedSecret(openDataFolder(), "secret");
  } catch (error) {
    await close();
    throw error;
  }
  return { embedded, close };
}

/** Runs a command's work on the portal, whether or not `serve` is running. Ctrl-C ends it. */
export async function withPortal<Result>(
  work: (signal: AbortSignal, portal: Portal) => Promise<Result>,
  options?: PortalOptions,
): Promise<Result> {
  const { signal, dispose } = stopSignal();
  let portal: Portal | undefined;
  try {
    portal = await openPortal(options);
    signal.throwIfAborted();
    const stopped = whenAborted(signal).then(() => Promise.reject(signal.reason));
    return await Promise.race([work(signal, portal), stopped]);
  } finally {
    const interrupted = signal.aborted;
    await portal?.close();
    dispose();
    if (interrupted) process.exit(signal.reason);
  }
}
