// Idempotency keys: carries a request out once, however often it is sent and to whichever server.
// Its receipt is stored in the transaction that does the work, so either both are committed or
// neither.
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { eq, lt, sql } from "drizzle-orm";
import { beforeFirstCommit, db, type Transaction } from "@/db/connection";
import { receipts } from "@/db/schema/receipts";
import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import type { Chore } from "@/lib/jobs/kind";
import type { Actor } from "@/lib/model/access/actor";
import { seal, unseal } from "./seal";

const KEPT_HOURS = 24;
/** How long a repeated request waits for the answer of the first, in milliseconds. */
const DEFAULT_WAIT = 10_000;
const PAUSE = 100;

export interface Answered<Answer> {
  answer: Answer;
  /** The answer is that of an earlier request. The caller checks that it may still be shown. */
  repeated: boolean;
}

class CarriedOutMeanwhile extends Error {}

/** Undefined if no such request was carried out. */
async function earlierAnswer<Answer>(
  hash: string,
  key: string,
  wait: number,
): Promise<Answer | undefined> {
  const deadline = Date.now() + wait;
  for (;;) {
    const [receipt] = await db().select().from(receipts).where(eq(receipts.hash, hash));
    if (!receipt) return undefined;
    if (receipt.answer !== null) {
      const answer = unseal<Answer>(key, receipt.answer);
      if (answer) return answer;
      throw new Refusal("conflict", "request_already_done");
    }
    if (Date.now() >= deadline) throw new Refusal("conflict", "request_unanswered");
    await sleep(PAUSE);
  }
}

/**
 * Runs `work`, unless this actor has sent this key before. The work must write in a `transaction`,
 * and its answer must be JSON. A request that is refused leaves no receipt, and can be sent again.
 */
export async function once<Answer extends object>(
  { userId }: Actor,
  key: string,
  work: () => Promise<Answer>,
  wait: number = DEFAULT_WAIT,
): Promise<Answered<Answer>> {
  const hash = createHash("sha256").update(`${userId}:${key}`).digest("hex");
  const earlier = await earlierAnswer<Answer>(hash, key, wait);
  if (earlier) return { answer: earlier, repeated: true };

  let hasReceipt = false;
  async function storeReceipt(tx: Transaction): Promise<void> {
    // Of two requests at once, the second waits here for the first to commit.
    const { count } = await tx.insert(receipts).values({ hash, userId }).onConflictDoNothing();
    if (count === 0) throw new CarriedOutMeanwhile();
    hasReceipt = true;
  }

  let answer: Answer;
  try {
    answer = await beforeFirstCommit(storeReceipt, work);
  } catch (error) {
    if (hasReceipt) {
      // After any other error the work may well be stored, so the receipt stays.
      if (isRefusal(error)) await db().delete(receipts).where(eq(receipts.hash, hash));
      throw error;
    }
    // The second of two requests at once may also fail earlier, as on a login that is now taken.
    const other = await earlierAnswer<Answer>(hash, key, wait);
    if (other) return { answer: other, repeated: true };
    throw error instanceof CarriedOutMeanwhile
      ? new Refusal("conflict", "request_unanswered")
      : error;
  }

  // The work may have found nothing to write because the same request had just been carried out.
  const concurrent = hasReceipt ? undefined : await earlierAnswer<Answer>(hash, key, wait);
  if (concurrent) return { answer: concurrent, repeated: true };
  const sealed = { answer: seal(key, answer) };
  await db()
    .insert(receipts)
    .values({ hash, userId, ...sealed })
    .onConflictDoUpdate({ target: receipts.hash, set: sealed })
    // Only log a failure here: the work is committed, so the sender must still get the answer.
    .catch((err: unknown) => log.error({ err }, "The answer to a request was not stored"));
  return { answer, repeated: false };
}

export const forgetOldReceipts: Chore = {
  name: "forget_old_receipts",
  schedule: "23 * * * *",
  run: async () =>
    db()
      .delete(receipts)
      .where(lt(receipts.createdAt, sql`now() - make_interval(hours => ${KEPT_HOURS})`)),
};
