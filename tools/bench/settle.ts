import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/db/connection";
import { requestChore } from "@/lib/jobs/jobs";
import type { Chore } from "@/lib/jobs/kind";

/**
 * Runs a chore now and waits for the queue to empty, so that it cannot disturb a later measurement.
 */
export async function settle(chore: Chore): Promise<void> {
  await requestChore(chore);
  while ((await db().$client`select from graphile_worker.jobs`).length > 0) await sleep(200);
}
