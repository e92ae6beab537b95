import { and, desc, eq, inArray, isNotNull, isNull, ne, type SQL } from "drizzle-orm";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { commentReports, comments } from "@/db/schema/community";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { requireUser } from "@/lib/accounts/guards";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { requireComments } from "./guards";
import { type Paged, pageOf } from "./paging";
import { onlyVisible, type Place, readPlaces } from "./places";
import { type Comment, readComments } from "./read-comments";
import type { CommentKey } from "./write-comments";

export interface PlacedComment extends Comment {
  place: Place;
}

/** Newest first. */
async function keysWhere(actor: Actor, where: SQL | undefined): Promise<CommentKey[]> {
  await requireComments(actor);
  const { id, datasetId, recordId } = comments;
  return db().select({ id, datasetId, recordId }).from(comments).where(where).orderBy(desc(id));
}

async function withPlaces(actor: Actor, keys: CommentKey[]): Promise<PlacedComment[]> {
  const placeOf = await readPlaces(actor, keys);
  const read = await readComments(
    actor,
    keys.map(({ id }) => id),
  );
  return keys.flatMap((key) => {
    const [comment, place] = [read.get(key.id), placeOf(key)];
    return comment && place ? { ...comment, place } : [];
  });
}

/** A comment in a place that the actor does not see is neither listed nor counted. */
async function list(
  actor: Actor,
  where: SQL | undefined,
  page?: number,
  size?: number,
): Promise<Paged<PlacedComment>> {
  const shown = pageOf(await onlyVisible(actor, await keysWhere(actor, where)), page, size);
  return { ...shown, items: await withPlaces(actor, shown.items) };
}

const IS_SHOWN = eq(comments.state, "shown");

/** A user's comments, for their public profile. */
export function listCommentsOf(
  actor: Actor,
  userId: number,
  page?: number,
): Promise<Paged<PlacedComment>> {
  return list(actor, and(eq(comments.userId, userId), IS_SHOWN), page);
}

export function listCommentsOnRecords(
  { actor, dataset }: DatasetView,
  size: number,
): Promise<Paged<PlacedComment>> {
  const where = and(eq(comments.datasetId, dataset.id), isNotNull(comments.recordId), IS_SHOWN);
  return list(actor, where, 1, size);
}

/**
 * The actor's own comments. If they may no longer see a comment's place, only its id is returned so
 * that it can be deleted, because its text may quote hidden data.
 */
export async function listOwnComments(
  actor: Actor,
  page?: number,
): Promise<Paged<PlacedComment | { id: number }>> {
  const shown = pageOf(await keysWhere(actor, eq(comments.userId, requireUser(actor))), page);
  const placed = await withPlaces(actor, shown.items);
  const items = shown.items.map(({ id }) => placed.find((each) => each.id === id) ?? { id });
  return { ...shown, items };
}

export const QUEUES = ["reported", "hidden", "all"] as const;
export type Queue = (typeof QUEUES)[number];

export interface ModeratedComment extends PlacedComment {
  /** The reports that no moderator has settled, oldest first. */
  reports: { userId: number; author: Author | null; reason: string; createdAt: Date }[];
}

/** Lists a moderation queue, or the one comment that an entry of the audit log links to. */
export async function listForModerators(
  actor: Actor,
  which: Queue | { id: number },
  page?: number,
  size?: number,
): Promise<Paged<ModeratedComment>> {
  requireRight(actor, "moderate_comments");
  const { commentId, userId, reason, createdAt, settledAt } = commentReports;
  const reported = db().select({ commentId }).from(commentReports).where(isNull(settledAt));
  const queues = {
    reported: inArray(comments.id, reported),
    hidden: eq(comments.state, "hidden"),
    all: ne(comments.state, "deleted"),
  };
  const where =
    typeof which === "string" ? queues[which] : and(queues.all, eq(comments.id, which.id));
  const shown = await list(actor, where, page, size);
  const ids = shown.items.map(({ id }) => id);
  const reports = await db()
    .select({ commentId, userId, author: AUTHOR, reason, createdAt })
    .from(commentReports)
    .innerJoin(users, eq(users.id, userId))
    .where(and(inArray(commentId, ids), isNull(settledAt)))
    .orderBy(createdAt);
  const items = shown.items.map((comment) => ({
    ...comment,
    reports: reports.filter((report) => report.commentId === comment.id),
  }));
  return { ...shown, items };
}
