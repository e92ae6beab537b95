// Tracks whether the read replica is up, so that reads can go to the primary while it is not.

import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { db, retirePool } from "@/db/connection";
import { log } from "@/lib/base/log";
import { statement } from "../sql/run";

/** A healthy replica answers `select 1` in this time, however busy it is. */
const ANSWER_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 3000;
/** Downloads that have begun may finish, if the replica comes back. */
const DOWNLOAD_GRACE_SECONDS = 3600;

interface Health {
  down: boolean;
  probedAt: number;
  probing?: Promise<boolean>;
}

// Kept on `globalThis`, because Next.js bundles a copy of this module for each kind of route.
const shared = globalThis as { datacampReplica?: Health };
shared.datacampReplica ??= { down: false, probedAt: 0 };
const health = shared.datacampReplica;

async function probe(): Promise<boolean> {
  const err = await Promise.race([
    statement(db("replica_probe"), sql`select 1`).then(
      () => undefined,
      (error: unknown) => error,
    ),
    sleep(ANSWER_MILLISECONDS, new Error("No answer in time."), { ref: false }),
  ]);
  if (err) retirePool("replica_probe", 0);
  if (err && !health.down) {
    log.warn({ err }, "The replica does not answer, so the primary takes its reads");
    retirePool("replica", 0);
    retirePool("replica_download", DOWNLOAD_GRACE_SECONDS);
  }
  if (!err && health.down) log.info("The replica answers again");
  Object.assign(health, { down: Boolean(err), probedAt: Date.now(), probing: undefined });
  return !err;
}

/**
 * Probes the replica on a separate connection, which tells a slow query from a server that hangs.
 */
export function replicaAnswers(): Promise<boolean> {
  health.probing ??= probe();
  return health.probing;
}

/**
 * The last known state, without waiting. A replica that is down is probed again in the background.
 */
export function replicaSeemsUp(): boolean {
  if (health.down && Date.now() - health.probedAt > RETRY_MILLISECONDS) void replicaAnswers();
  return !health.down;
}
