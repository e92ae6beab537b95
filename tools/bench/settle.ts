import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/db/connection";
import { requestChore } from "@/lib/jobs/jobs";
import type { Chore } from "@/lib/jobs/kind";

/** Has background work done now, so that it does not fall into a later measurement. */
export async function settle(chore: Chore): Promise<void> {
  await requestChore(chore);
  while ((await db().$client`select from graphile_worker.jobs`).length > 0) await sleep(200);
}
