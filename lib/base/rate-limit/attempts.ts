import { Refusal } from "../errors/refusal";
import { consume, type RateLimit } from "./limiter";

/** Counts one attempt, and refuses it when it is one too many. */
export async function countAttempt(limit: RateLimit, who: string): Promise<void> {
  const { allowed, retryAfterSeconds } = await consume(limit, who);
  if (allowed) return;
  const minutes = Math.ceil(retryAfterSeconds / 60);
  throw new Refusal("rate_limited", "too_many_attempts", { max: limit.max, minutes });
}
