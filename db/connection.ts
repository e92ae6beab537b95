import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle, PostgresJsDatabase, PostgresJsSession } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** The pool or one transaction: Drizzle, with the driver beside it for COPY and cursors. */
export type Db = PostgresJsDatabase & { $client: postgres.Sql | postgres.TransactionSql };
/** A function that takes this must be called inside `transaction`. */
export type Transaction = Db & { $client: postgres.TransactionSql };

/** Imports and jobs have a pool of their own, and so have downloads: none can starve the others. */
export type Pool = "main" | "bulk" | "download";
export const DOWNLOAD_SLOTS = 12;
const POOL_SIZES: Record<Pool, number> = { main: 12, bulk: 8, download: DOWNLOAD_SLOTS };
/** A download that finds no free connection in this time is asked to come back later. */
const DOWNLOAD_QUEUE_SECONDS = 3;

export const dialect: PgDialect = new PgDialect({ casing: "snake_case" });

// Next.js bundles this module once for each kind of route; they all share the process's pools.
const shared = globalThis as { datacampPools?: Partial<Record<Pool, postgres.Sql>> };

function open(pool: Pool): postgres.Sql {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("No database is open. Start the site with `datacamp serve`.");
  const client = postgres(url, {
    max: POOL_SIZES[pool],
    connect_timeout: 5,
    queue_timeout: pool === "download" ? DOWNLOAD_QUEUE_SECONDS : undefined,
    idle_timeout: 600,
    // A query must not queue behind one that waits for a lock.
    max_pipeline: 1,
    onnotice: () => {},
    connection: { application_name: "datacamp", DateStyle: "ISO, YMD", TimeZone: "UTC" },
  });
  // Drizzle sets the driver's parsers, which keeps dates as text.
  drizzle(client);
  return client;
}

function client(pool: Pool): postgres.Sql {
  shared.datacampPools ??= {};
  shared.datacampPools[pool] ??= open(pool);
  return shared.datacampPools[pool];
}

function wrap<Client extends Db["$client"]>($client: Client): Db & { $client: Client } {
  const session = new PostgresJsSession($client as postgres.Sql, dialect, undefined);
  return Object.assign(new PostgresJsDatabase(dialect, session, undefined), { $client });
}

/** The database that DATABASE_URL names, connected on first use. */
export function db(pool: Pool = "main"): Db {
  return wrap(client(pool));
}

export interface TransactionOptions {
  pool?: Pool;
  /** Read only, and every statement sees the same moment. */
  snapshot?: boolean;
}

export async function transaction<Result>(
  work: (tx: Transaction) => Promise<Result>,
  { pool = "main", snapshot = false }: TransactionOptions = {},
): Promise<Result> {
  const mode = snapshot ? "isolation level repeatable read read only" : "";
  // Boxed, because the driver would await the elements of a returned array.
  const boxed = await client(pool).begin(mode, async (tx) => ({ result: await work(wrap(tx)) }));
  return boxed.result;
}

export async function closeDatabase(graceSeconds = 5): Promise<void> {
  const clients = Object.values(shared.datacampPools ?? {});
  shared.datacampPools = {};
  await Promise.all(clients.map((each) => each.end({ timeout: graceSeconds })));
}
