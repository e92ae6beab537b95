// The entry to the embedded PostgreSQL: starts or joins it, sets it up, and restarts it if it dies.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { storedSecret } from "../data-folder";
import { isDiskFull } from "../disk-space";
import { reasonOf, StartupError } from "../startup-error";
import { ADMIN, type Cluster, HOST } from "./cluster";
import { refreshCollations } from "./collations";
import { endLease, type Lease, takeLease } from "./lease";

/** The portal's role and database. The role is not a superuser, just as on an external server. */
const PORTAL = "datacamp";
const SETUP_LOCK = 2;

export interface EmbeddedServer {
  url: string;
  adminUrl: string;
  /** Stops the server too, unless another process is using it. */
  release(): Promise<void>;
}

function address(role: string, { password }: Cluster, { server }: Lease, database: string): string {
  return `postgres://${role}:${encodeURIComponent(password)}@${HOST}:${server.port}/${database}`;
}

function announceRebuild(indexes: number): void {
  console.error(`PostgreSQL now sorts text by another ICU. Indexes to rebuild: ${indexes}`);
}

async function createPortalDatabase(admin: postgres.Sql, password: string): Promise<void> {
  const [found] = await admin`
    select exists (select from pg_roles where rolname = ${PORTAL}) as role,
      exists (select from pg_database where datname = ${PORTAL}) as database,
      quote_literal(${password}::text) as password`;
  if (!found?.role) await admin.unsafe(`create role ${PORTAL} login password ${found?.password}`);
  if (!found?.database) await admin.unsafe(`create database ${PORTAL} owner ${PORTAL}`);
}

/** A lease on a server that has the portal's database, with indexes that fit its build. */
async function takeReadyLease(cluster: Cluster): Promise<Lease> {
  const lease = await takeLease(cluster);
  const options = { max: 1, ssl: false, onnotice: () => {} };
  const inPortal = postgres(address(ADMIN, cluster, lease, PORTAL), options);
  try {
    await lease.admin`select pg_advisory_lock(${SETUP_LOCK})`;
    await createPortalDatabase(lease.admin, cluster.password);
    await refreshCollations(inPortal, announceRebuild);
    await lease.admin`select pg_advisory_unlock(${SETUP_LOCK})`;
    return lease;
  } catch (error) {
    await endLease(cluster, lease);
    throw error;
  } finally {
    await inPortal.end({ timeout: 1 });
  }
}

/**
 * Restarts the server whenever it dies. Returns a function that stops doing so and ends the lease.
 */
function keepRunning(cluster: Cluster, first: Lease): () => Promise<void> {
  let wanted = true;
  let current: Promise<Lease | undefined> = Promise.resolve(first);
  void (async () => {
    while (wanted) {
      const lease = await current;
      await (lease ? lease.lost : sleep(1000, undefined, { ref: false }));
      if (!wanted) return;
      void lease?.admin.end({ timeout: 0 });
      current = takeReadyLease({ ...cluster, port: first.server.port }).catch(() => undefined);
    }
  })();
  return async () => {
    if (!wanted) return;
    wanted = false;
    const lease = await current;
    if (lease) await endLease(cluster, lease);
  };
}

/**
 * Opens the PostgreSQL of a data folder. Any number of processes may open and release it, in any
 * order.
 */
export async function openEmbedded(
  folder: string,
  { durable = true }: { durable?: boolean } = {},
): Promise<EmbeddedServer> {
  const cluster: Cluster = {
    directory: join(folder, "postgres"),
    logFile: join(folder, "postgres.log"),
    portFile: join(folder, "database-port"),
    password: storedSecret(folder, "database-password"),
    durable,
  };
  const lease = await takeReadyLease(cluster).catch((error: unknown) => {
    if (isDiskFull(folder)) throw new StartupError("folder_full", { folder });
    if (error instanceof StartupError) throw error;
    throw new StartupError("embedded_failed", { reason: reasonOf(error), log: cluster.logFile });
  });
  return {
    url: address(PORTAL, cluster, lease, PORTAL),
    adminUrl: address(ADMIN, cluster, lease, "postgres"),
    release: keepRunning(cluster, lease),
  };
}
