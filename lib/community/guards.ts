import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { comments } from "@/db/schema/community";
import { type ErrorCode, isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { consume, type RateLimit } from "@/lib/base/rate-limit/limiter";
import { type Actor, canSomewhere, RIGHTS } from "@/lib/model/access/actor";
import { offersFeature } from "@/lib/site/features";
import { readSite } from "@/lib/site/settings";
import { holdPlace } from "./places";

export type StoredComment = typeof comments.$inferSelect;

export const POSTING: RateLimit = { name: "comment", max: 20, seconds: 600 };
export const REPORTING: RateLimit = { name: "comment-report", max: 20, seconds: 600 };

/**
 * The rights that mark a comment as written by staff. Rights only to see or search more, as a
 * trusted reader may have, do not count.
 */
const STAFF_RIGHTS = RIGHTS.filter((right) => !/^(view|search|use)_/.test(right));

export function isStaff(actor: Actor): boolean {
  return canSomewhere(actor, ...STAFF_RIGHTS);
}

export async function requireComments(actor: Actor): Promise<void> {
  if (!offersFeature(await readSite(), actor, "comments")) {
    throw new Refusal("forbidden", "comments_off");
  }
}

export async function countUse(limit: RateLimit, userId: number, code: ErrorCode): Promise<void> {
  const { allowed, retryAfterSeconds } = await consume(limit, String(userId));
  if (allowed) return;
  const minutes = Math.ceil(retryAfterSeconds / 60);
  throw new Refusal("rate_limited", code, { max: limit.max, window: limit.seconds / 60, minutes });
}

export function commentNotFound(): Refusal {
  return new Refusal("not_found", "comment_not_found");
}

export async function lockComment(tx: Transaction, id: number): Promise<StoredComment> {
  const [comment] = await tx.select().from(comments).where(eq(comments.id, id)).for("update");
  if (!comment || comment.state === "deleted") throw commentNotFound();
  return comment;
}

/**
 * Like `lockComment`, for an actor who must see the comment's place. The place is locked first, in
 * the same order as when it is destroyed.
 */
export async function lockVisibleComment(
  tx: Transaction,
  actor: Actor,
  id: number,
): Promise<StoredComment> {
  const [found] = await tx.select().from(comments).where(eq(comments.id, id));
  if (!found) throw commentNotFound();
  const place = { dataset: found.datasetId, record: found.recordId ?? undefined };
  await holdPlace(tx, actor, place).catch((error: unknown) => {
    // The place's own "not found" error would reveal which dataset or record the comment is on.
    throw isRefusal(error) && error.kind === "not_found" ? commentNotFound() : error;
  });
  return lockComment(tx, id);
}
