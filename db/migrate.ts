import { join } from "node:path";
import { readMigrationFiles } from "drizzle-orm/migrator";
import postgres from "postgres";
import { packageRoot } from "./package-root";
import { reasonOf, StartupError } from "./startup-error";

const OLDEST_SERVER = 15;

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

// Drizzle's own migrator takes no lock, and carries on when the database is newer than the code.
async function applyMissing(tx: postgres.TransactionSql): Promise<void> {
  const known = readMigrationFiles({ migrationsFolder: join(packageRoot(), "db", "migrations") });
  await tx`select pg_advisory_xact_lock(hashtextextended('datacamp migrations', 0))`;
  await tx`
    create table if not exists migrations (
      id bigint primary key,
      applied_at timestamptz not null default now()
    )`;
  const applied = (await tx`select id from migrations`).map((row) => Number(row.id));
  if (applied.some((id) => !known.some((migration) => migration.folderMillis === id))) {
    throw new StartupError("database_newer");
  }
  for (const migration of known) {
    if (applied.includes(migration.folderMillis)) continue;
    for (const statement of migration.sql) await tx.unsafe(statement);
    await tx`insert into migrations (id) values (${migration.folderMillis})`;
  }
}

/** Jobs can be queued before a runner has ever started. A runner upgrades the queue itself. */
async function installQueue(tx: postgres.TransactionSql, url: string): Promise<void> {
  const [queue] = await tx`select to_regproc('graphile_worker.force_unlock_workers') as installed`;
  if (queue?.installed) return;
  const { Logger, runMigrations } = await import("graphile-worker");
  await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
}

function parseUrl(url: string): URL {
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url)) {
    throw new StartupError("database_url_invalid");
  }
  return new URL(url);
}

/** Checks that the server will do, and applies the missing migrations: all of them, or none. */
export async function migrate(url: string): Promise<void> {
  const parsed = parseUrl(url);
  const sql = postgres(url, { max: 1, connect_timeout: 5, onnotice: () => {} });
  try {
    await checkServer(sql, parsed);
    await sql.begin(async (tx) => {
      await applyMissing(tx);
      await installQueue(tx, url);
    });
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError("migration_failed", { reason: reasonOf(error) });
  } finally {
    await sql.end({ timeout: 1 });
  }
}
