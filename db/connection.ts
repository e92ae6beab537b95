// The connection pools, and transactions on them.

import { AsyncLocalStorage } from "node:async_hooks";
import { PgDialect } from "drizzle-orm/pg-core";
import { drizzle, PostgresJsDatabase, PostgresJsSession } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** The pool or one transaction: Drizzle, with the driver beside it for COPY and cursors. */
export type Db = PostgresJsDatabase & { $client: postgres.Sql | postgres.TransactionSql };
/** A function that takes this must be called inside `transaction`. */
export type Transaction = Db & { $client: postgres.TransactionSql };

/** Imports and jobs have a pool of their own, and so have downloads: none can starve the others. */
export type Pool = "main" | "bulk" | "download" | "recheck" | ReplicaPool;
/**
 * The pools for DATABASE_READ_URL. lib/datastore/snapshot/replica.ts decides which reads use them.
 */
type ReplicaPool = "replica" | "replica_download" | "replica_probe";
export const DOWNLOAD_SLOTS = 12;
const POOLS: Record<Pool, postgres.Options<Record<string, never>>> = {
  // Without a limit, requests would pile up for as long as the database hangs.
  main: { max: 12, queue_timeout: 20 },
  bulk: { max: 8 },
  // A download that finds no free connection in this time is asked to come back later.
  download: { max: DOWNLOAD_SLOTS, queue_timeout: 3 },
  // For `outsideTransaction`. The main pool may be full of requests that wait for the caller's lock.
  recheck: { max: 2, queue_timeout: 20 },
  // A read that exceeds these timeouts goes to the primary. Without prepared statements, these
  // pools work through any connection pooler.
  replica: { max: 12, queue_timeout: 1, query_timeout: 15, prepare: false },
  replica_download: { max: DOWNLOAD_SLOTS, queue_timeout: 1, prepare: false },
  replica_probe: { max: 1, prepare: false },
};

export const dialect: PgDialect = new PgDialect({ casing: "snake_case" });

// Next.js bundles this module once for each kind of route; they all share the process's pools.
const shared = globalThis as {
  datacampPools?: Partial<Record<Pool, postgres.Sql>>;
  datacampScope?: AsyncLocalStorage<Scope>;
};

/**
 * Settings for all the queries of one piece of work. They travel in an `AsyncLocalStorage`, so that
 * lib need not pass them along.
 */
interface Scope {
  /** The pool to use instead of the main one. */
  pool?: Pool;
  /**
   * The check of `beforeFirstCommit`. It is cleared once a transaction that wrote has committed.
   */
  check?: (tx: Transaction) => Promise<void>;
}
shared.datacampScope ??= new AsyncLocalStorage();
const scopes = shared.datacampScope;

function open(pool: Pool): postgres.Sql {
  const url = pool.startsWith("replica") ? process.env.DATABASE_READ_URL : process.env.DATABASE_URL;
  if (!url) throw new Error("No database is open. Start the site with `datacamp serve`.");
  const client = postgres(url, {
    ...POOLS[pool],
    connect_timeout: 5,
    idle_timeout: 600,
    // The driver's own backoff could wait up to 20 seconds before noticing that the database is
    // back.
    backoff: (retries) => Math.min(3 ** retries / 100, 1),
    // A query must not queue behind one that waits for a lock.
    max_pipeline: 1,
    onnotice: () => {},
    connection: {
      application_name: process.env.PGAPPNAME || "datacamp",
      DateStyle: "ISO, YMD",
      TimeZone: "UTC",
    },
  });
  // Drizzle sets the driver's parsers, which keeps dates as text.
  drizzle(client);
  return client;
}

function client(asked: Pool): postgres.Sql {
  const pool = asked === "main" ? (scopes.getStore()?.pool ?? asked) : asked;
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
  const scope = snapshot ? undefined : scopes.getStore();
  const { result, checked } = await client(pool).begin(mode, async ($client) => {
    const tx = wrap($client);
    const result = await work(tx);
    const check = scope?.check && (await hasWritten(tx)) ? scope.check : undefined;
    await check?.(tx);
    // In an object, because the driver would await the elements of a returned array.
    return { result, checked: check !== undefined };
  });
  if (scope && checked) scope.check = undefined;
  return result;
}

/** PostgreSQL gives a transaction an id when it first changes or locks a row. */
async function hasWritten({ $client }: Transaction): Promise<boolean> {
  const [row] = await $client`select pg_current_xact_id_if_assigned() is not null as written`;
  return row?.written === true;
}

/**
 * Runs `check` at the end of the first transaction in which `work` writes. That transaction still
 * holds its locks then, and is rolled back if the check throws.
 */
export async function beforeFirstCommit<Result>(
  check: (tx: Transaction) => Promise<void>,
  work: () => Promise<Result>,
): Promise<Result> {
  const scope: Scope = { check };
  try {
    return await scopes.run(scope, work);
  } finally {
    // What the work left running, such as a timer, is not checked.
    scope.check = undefined;
  }
}

/**
 * Runs `read` on the `recheck` pool, so that it sees what others have committed and not the open
 * transaction's own changes.
 */
export function outsideTransaction<Result>(read: () => Promise<Result>): Promise<Result> {
  return scopes.run({ pool: "recheck" }, read);
}

export function hasReplica(): boolean {
  return Boolean(process.env.DATABASE_READ_URL);
}

/** Gives up a pool whose connections may hang. Its next user gets a new one. */
export function retirePool(pool: ReplicaPool, graceSeconds: number): void {
  void shared.datacampPools?.[pool]?.end({ timeout: graceSeconds });
  delete shared.datacampPools?.[pool];
}

export async function closeDatabase(graceSeconds = 5): Promise<void> {
  const clients = Object.values(shared.datacampPools ?? {});
  shared.datacampPools = {};
  await Promise.all(clients.map((each) => each.end({ timeout: graceSeconds })));
}
