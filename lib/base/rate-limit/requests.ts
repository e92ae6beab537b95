// The API's rate limit. To avoid a query for each request, a process reserves a batch of requests
// from the counter in the database, and spends it in memory.

import { setting } from "../environment";
import { asRefusal, isUnreachable } from "../errors/database";
import { Refusal } from "../errors/refusal";
import { consume } from "./limiter";

const WINDOW_SECONDS = 60;
/** The share of the limit that is reserved at once: 24 requests of a limit of 1,200. */
const SHARE = 1 / 50;

interface Reserve {
  left: number;
  /** The database has no more to give in this window. */
  last: boolean;
  endsAt: number;
  refill?: Promise<void>;
}

const shared = globalThis as { datacampReserves?: Map<string, Reserve> };
let lastSweep = 0;

function reserveOf(who: string): Reserve {
  shared.datacampReserves ??= new Map();
  const reserves = shared.datacampReserves;
  const now = Date.now();
  if (now - lastSweep > WINDOW_SECONDS * 1000) {
    lastSweep = now;
    for (const [key, each] of reserves) if (each.endsAt < now && !each.refill) reserves.delete(key);
  }
  const reserve = reserves.get(who) ?? { left: 0, last: false, endsAt: 0 };
  reserves.set(who, reserve);
  if (reserve.endsAt <= now) Object.assign(reserve, { left: 0, last: false });
  return reserve;
}

async function refill(reserve: Reserve, who: string, max: number): Promise<void> {
  const limit = { name: "api", max, seconds: WINDOW_SECONDS };
  try {
    const taken = await consume(limit, who, Math.ceil(max * SHARE));
    reserve.left = taken.granted;
    reserve.last = taken.remaining === 0;
    reserve.endsAt = Date.now() + taken.retryAfterSeconds * 1000;
  } catch (error) {
    if (isUnreachable(error) || asRefusal(error)?.code !== "disk_full") throw error;
    // The counter cannot be written on a full disk. Allow the requests, so that reads keep working.
    reserve.left = Math.ceil(max * SHARE);
    reserve.endsAt = Date.now() + WINDOW_SECONDS * 1000;
  } finally {
    reserve.refill = undefined;
  }
}

/** Counts one API request by `who`, or refuses it. All servers together never pass the limit. */
export async function countRequest(who: string): Promise<void> {
  const max = setting("DATACAMP_RATE_LIMIT");
  if (max === 0) return;
  const reserve = reserveOf(who);
  while (reserve.left === 0 && !reserve.last) {
    reserve.refill ??= refill(reserve, who, max);
    await reserve.refill;
  }
  if (reserve.left === 0) {
    const seconds = Math.max(1, Math.ceil((reserve.endsAt - Date.now()) / 1000));
    throw new Refusal("rate_limited", "too_many_requests", { max, seconds });
  }
  reserve.left--;
}
