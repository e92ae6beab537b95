import { resolve } from "node:path";
import { closeDatabase } from "@/db/connection";
import { findDataFolder, keptSecret, prepareDataFolder } from "@/db/data-folder";
import { openEmbedded } from "@/db/embedded/open";
import { migrate } from "@/db/migrate";
import { checkSettings, setting } from "@/lib/environment";
import { stopSignal, whenAborted } from "./stop-signal";

export interface Portal {
  /** Drops our connections, which rolls back unfinished work, and lets the database go. */
  close(): Promise<void>;
}

function openDataFolder(): string {
  const folder = resolve(setting("DATACAMP_DATA_DIR") ?? findDataFolder(process.cwd()));
  if (prepareDataFolder(folder).created) console.error(`Created the data folder ${folder}`);
  return folder;
}

/** Opens and migrates the database, and puts its address and the secret in the environment. */
export async function openPortal(): Promise<Portal> {
  checkSettings();
  const external = setting("DATABASE_URL");
  const embedded = external ? undefined : await openEmbedded(openDataFolder());
  const close = async () => {
    // Or work that is being interrupted would connect again.
    delete process.env.DATABASE_URL;
    await closeDatabase(0);
    await embedded?.release();
  };
  try {
    const url = embedded?.url ?? String(external);
    await migrate(url);
    process.env.DATABASE_URL = url;
    process.env.DATACAMP_SECRET ||= keptSecret(openDataFolder(), "secret");
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}

/** Runs a command's work on the portal, whether or not `serve` is running. Ctrl-C ends it. */
export async function withPortal<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { signal, dispose } = stopSignal();
  let portal: Portal | undefined;
  try {
    portal = await openPortal();
    signal.throwIfAborted();
    const stopped = whenAborted(signal).then(() => Promise.reject(signal.reason));
    return await Promise.race([work(signal), stopped]);
  } finally {
    const interrupted = signal.aborted;
    await portal?.close();
    dispose();
    if (interrupted) process.exit(signal.reason);
  }
}
