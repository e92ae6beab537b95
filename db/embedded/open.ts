import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type postgres from "postgres";
import { keptSecret } from "../data-folder";
import { isDiskFull } from "../disk-space";
import { reasonOf, StartupError } from "../startup-error";
import { ADMIN, type Cluster, HOST } from "./cluster";
import { endLease, type Lease, takeLease } from "./lease";

/** The portal's role and database. The role is no superuser, just as on a server of one's own. */
const PORTAL = "datacamp";
const SETUP_LOCK = 2;

export interface EmbeddedServer {
  url: string;
  adminUrl: string;
  /** Stops the server too, unless another process is using it. */
  release(): Promise<void>;
}

async function createPortalDatabase(admin: postgres.Sql, password: string): Promise<void> {
  await admin`select pg_advisory_lock(${SETUP_LOCK})`;
  const [found] = await admin`
    select exists (select from pg_roles where rolname = ${PORTAL}) as role,
      exists (select from pg_database where datname = ${PORTAL}) as database,
      quote_literal(${password}::text) as password`;
  if (!found?.role) await admin.unsafe(`create role ${PORTAL} login password ${found?.password}`);
  if (!found?.database) await admin.unsafe(`create database ${PORTAL} owner ${PORTAL}`);
  await admin`select pg_advisory_unlock(${SETUP_LOCK})`;
}

/** Brings the server back whenever it dies. Returns the way to stop doing so and let it go. */
function keepRunning(cluster: Cluster, first: Lease): () => Promise<void> {
  let wanted = true;
  let current: Promise<Lease | undefined> = Promise.resolve(first);
  void (async () => {
    while (wanted) {
      const lease = await current;
      await (lease ? lease.lost : sleep(1000, undefined, { ref: false }));
      if (!wanted) return;
      void lease?.admin.end({ timeout: 0 });
      current = takeLease({ ...cluster, port: first.server.port }).catch(() => undefined);
    }
  })();
  return async () => {
    if (!wanted) return;
    wanted = false;
    const lease = await current;
    if (lease) await endLease(cluster, lease);
  };
}

/** The PostgreSQL of a data folder. Any number of processes may open it, in any overlap. */
export async function openEmbedded(
  folder: string,
  { durable = true }: { durable?: boolean } = {},
): Promise<EmbeddedServer> {
  const cluster: Cluster = {
    directory: join(folder, "postgres"),
    logFile: join(folder, "postgres.log"),
    portFile: join(folder, "database-port"),
    password: keptSecret(folder, "database-password"),
    durable,
  };
  let lease: Lease | undefined;
  try {
    lease = await takeLease(cluster);
    await createPortalDatabase(lease.admin, cluster.password);
  } catch (error) {
    if (lease) await endLease(cluster, lease);
    if (isDiskFull(folder)) throw new StartupError("folder_full", { folder });
    if (error instanceof StartupError) throw error;
    throw new StartupError("embedded_failed", { reason: reasonOf(error), log: cluster.logFile });
  }
  const address = `${encodeURIComponent(cluster.password)}@${HOST}:${lease.server.port}`;
  return {
    url: `postgres://${PORTAL}:${address}/${PORTAL}`,
    adminUrl: `postgres://${ADMIN}:${address}/postgres`,
    release: keepRunning(cluster, lease),
  };
}
