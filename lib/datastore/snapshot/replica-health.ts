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
  askedAt: number;
  asking?: Promise<boolean>;
}

// Next.js bundles this module once for each kind of route.
const shared = globalThis as { datacampReplica?: Health };
shared.datacampReplica ??= { down: false, askedAt: 0 };
const health = shared.datacampReplica;

async function ask(): Promise<boolean> {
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
  Object.assign(health, { down: Boolean(err), askedAt: Date.now(), asking: undefined });
  return !err;
}

/** Asks on a connection of its own, and so tells a slow query from a server that hangs. */
export function replicaAnswers(): Promise<boolean> {
  health.asking ??= ask();
  return health.asking;
}

/** Never waits. A replica that is down is asked again in the background, now and then. */
export function replicaSeemsUp(): boolean {
  if (health.down && Date.now() - health.askedAt > RETRY_MILLISECONDS) void replicaAnswers();
  return !health.down;
}
