import { setTimeout } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { db } from "@/db/connection";

const TIMEOUT_MILLISECONDS = 5000;

/** A database that does not answer in a few seconds counts as unreachable. */
export function canReachDatabase(): Promise<boolean> {
  const answers = db()
    .execute(sql`select 1`)
    .then(
      () => true,
      () => false,
    );
  return Promise.race([answers, setTimeout(TIMEOUT_MILLISECONDS, false, { ref: false })]);
}
