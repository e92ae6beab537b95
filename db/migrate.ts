import postgres from "postgres";
import { applyMissing, knownMigrations, type Migration } from "./migration-steps";
import { queueAddress } from "./queue-address";
import { reasonOf, StartupError } from "./startup-error";

const OLDEST_SERVER = 15;

/** Unprepared, because a pooler may stand in between. */
function connect(url: string): postgres.Sql {
  return postgres(url, { max: 1, connect_timeout: 5, prepare: false, onnotice: () => {} });
}

async function checkServer(sql: postgres.Sql, url: URL): Promise<void> {
  const [server] = await sql<[{ version: number; encoding: string; icu: boolean }]>`
    select current_setting('server_version_num')::int / 10000 as version,
      current_setting('server_encoding') as encoding,
      exists (select from pg_collation where collname = 'und-x-icu') as icu
  `.catch((error: unknown) => {
    const address = `${url.host}${url.pathname}`;
    throw new StartupError("database_url_unreachable", { address, reason: reasonOf(error) });
  });
  if (server.version < OLDEST_SERVER) {
    throw new StartupError("database_too_old", { version: server.version, needed: OLDEST_SERVER });
  }
  if (server.encoding !== "UTF8") {
    throw new StartupError("database_not_utf8", { encoding: server.encoding });
  }
  if (!server.icu) throw new StartupError("database_without_icu");
}

/**
 * Creates Graphile Worker's schema, so that jobs can be queued before any runner has started. A
 * runner applies later upgrades itself.
 */
export async function installQueue(tx: postgres.TransactionSql, url: string): Promise<void> {
  const [queue] = await tx`select to_regproc('graphile_worker.force_unlock_workers') as installed`;
  if (queue?.installed) return;
  const { Logger, runMigrations } = await import("graphile-worker");
  const logger = new Logger(() => () => {});
  const connectionString = await queueAddress(url);
  await runMigrations({ connectionString, logger, noPreparedStatements: true });
}

function parseUrl(url: string): URL {
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url)) {
    throw new StartupError("database_url_invalid");
  }
  return new URL(url);
}

/** Checks that the server can be reached and will do, and changes nothing. */
export async function checkDatabase(url: string): Promise<void> {
  const parsed = parseUrl(url);
  const sql = connect(url);
  await checkServer(sql, parsed).finally(() => sql.end({ timeout: 1 }));
}

/** Checks the server, and applies the missing migrations: all of them, or none. */
export async function migrate(url: string, known: Migration[] = knownMigrations()): Promise<void> {
  await checkDatabase(url);
  const sql = connect(url);
  try {
    await sql.begin(async (tx) => {
      await applyMissing(tx, known);
      await installQueue(tx, url);
    });
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError("migration_failed", { reason: reasonOf(error) });
  } finally {
    await sql.end({ timeout: 1 });
  }
}
