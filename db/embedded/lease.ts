// Lets several processes share the embedded server: the first starts it, and the last stops it.

import type { ChildProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import {
  ADMIN,
  type Cluster,
  createCluster,
  failure,
  HOST,
  launchServer,
  savePort,
} from "./cluster";
import { findPostmaster, isServing, type Postmaster, removeStaleLock } from "./postmaster";

/**
 * Every process that uses the server holds this advisory lock, shared. One that can get it
 * exclusively is the last.
 */
const USERS_LOCK = 1;
const POLL_MILLISECONDS = 25;
const LAUNCHES = 6;
const REFUSED_PASSWORD = "28P01";

/** One process's claim that the server keep running. It ends with its connection. */
export interface Lease {
  server: Postmaster;
  admin: postgres.Sql;
  lost: Promise<void>;
}

async function tryLease(cluster: Cluster, server: Postmaster): Promise<Lease | undefined> {
  let onclose = () => {};
  const lost = new Promise<void>((resolve) => {
    onclose = resolve;
  });
  const admin = postgres({
    host: HOST,
    port: server.port,
    user: ADMIN,
    password: cluster.password,
    database: "postgres",
    ssl: false,
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    onnotice: () => {},
    onclose,
  });
  try {
    await admin`select pg_advisory_lock_shared(${USERS_LOCK})`;
    // The lock also comes free when the last user has just told the server to stop.
    const now = findPostmaster(cluster.directory);
    if (now?.ready && now.pid === server.pid) return { server, admin, lost };
  } catch (error) {
    if (error instanceof postgres.PostgresError && error.code === REFUSED_PASSWORD) {
      await admin.end({ timeout: 0 });
      throw failure(cluster);
    }
  }
  await admin.end({ timeout: 0 });
  return undefined;
}

/** Joins the running server, an orphaned one included, or else starts it. */
export async function takeLease(cluster: Cluster): Promise<Lease> {
  if (!existsSync(cluster.directory)) await createCluster(cluster);
  let launched: ChildProcess | undefined;
  for (let launches = 0; ; await sleep(POLL_MILLISECONDS)) {
    const server = findPostmaster(cluster.directory);
    const lease = server?.ready ? await tryLease(cluster, server) : undefined;
    if (lease) {
      savePort(cluster, lease.server.port);
      return lease;
    }
    if (server || (launched && launched.exitCode === null && !launched.signalCode)) continue;
    if (launches === LAUNCHES) throw failure(cluster);
    if (launched) {
      // The processes of a killed server take a moment to notice and leave.
      await sleep(launches * 300);
      removeStaleLock(cluster.directory);
    }
    launched = await launchServer(cluster);
    launches += 1;
  }
}

/** Gives the lease up, and stops the server if nobody else has one. */
export async function endLease(cluster: Cluster, { server, admin }: Lease): Promise<void> {
  let last = false;
  try {
    await admin`select pg_advisory_unlock_all()`;
    const [lock] = await admin`select pg_try_advisory_lock(${USERS_LOCK}) as alone`;
    last = lock?.alone === true;
    if (last) process.kill(server.pid, "SIGINT");
  } catch {
    // The server is gone already.
  }
  while (last && isServing(server.pid, cluster.directory)) await sleep(POLL_MILLISECONDS);
  await admin.end({ timeout: 0 });
}
