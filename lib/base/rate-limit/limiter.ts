// Fixed-window rate limits. The counters are in the database, so all servers share them.

import { createHash } from "node:crypto";
import { eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { rateLimits } from "@/db/schema/accounts";

/** At most `max` uses in a window of `seconds`, counted in the database for all servers. */
export interface RateLimit {
  name: string;
  max: number;
  seconds: number;
}

export interface Allowance {
  allowed: boolean;
  /** How many of the uses were within the limit. */
  granted: number;
  remaining: number;
  /** Until the count starts again: the value for `Retry-After`. */
  retryAfterSeconds: number;
}

const SWEEP_MILLISECONDS = 600_000;
let lastSweep = 0;

// Hashed, so that keys are short and the table holds no address or mistyped password.
function keyOf(limit: RateLimit, who: string): string {
  return `${limit.name}:${createHash("sha256").update(who).digest("base64url")}`;
}

async function sweep(): Promise<void> {
  if (Date.now() - lastSweep < SWEEP_MILLISECONDS) return;
  lastSweep = Date.now();
  await db().delete(rateLimits).where(lte(rateLimits.resetsAt, sql`now()`));
}

/** Counts uses by `who`, in one statement, so that simultaneous requests cannot slip past. */
export async function consume(limit: RateLimit, who: string, uses = 1): Promise<Allowance> {
  await sweep();
  const { count, resetsAt } = rateLimits;
  const windowEnd = sql`now() + make_interval(secs => ${limit.seconds})`;
  const [row] = await db()
    .insert(rateLimits)
    .values({ key: keyOf(limit, who), count: uses, resetsAt: windowEnd })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${resetsAt} <= now() then 0 else ${count} end + ${uses}`,
        resetsAt: sql`case when ${resetsAt} <= now() then ${windowEnd} else ${resetsAt} end`,
      },
    })
    .returning({ count, seconds: sql<number>`ceil(extract(epoch from ${resetsAt} - now()))::int` });
  if (!row) throw new Error("The rate limit was not counted.");
  return {
    allowed: row.count <= limit.max,
    granted: Math.max(0, Math.min(uses, limit.max - row.count + uses)),
    remaining: Math.max(0, limit.max - row.count),
    retryAfterSeconds: row.seconds,
  };
}

/** Starts the count of `who` again. */
export async function resetLimit(limit: RateLimit, who: string): Promise<void> {
  await db()
    .delete(rateLimits)
    .where(eq(rateLimits.key, keyOf(limit, who)));
}

/** Takes back one use by `who`, which turned out not to count. */
export async function refund(limit: RateLimit, who: string): Promise<void> {
  await db()
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.key, keyOf(limit, who)));
}
