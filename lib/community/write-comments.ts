import { and, eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { db } from "@/db/connection";
import { comments } from "@/db/schema/community";
import { requireUser } from "@/lib/accounts/guards";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { idSchema } from "@/lib/base/ids";
import type { Actor } from "@/lib/model/access/actor";
import { eraseComments } from "./erase";
import {
  commentNotFound,
  countUse,
  isStaff,
  lockComment,
  lockVisibleComment,
  POSTING,
  requireComments,
} from "./guards";
import { asUser, holdPlace, type PlaceKey } from "./places";
import { commentEditSchema, commentSchema } from "./schemas";

export interface CommentKey extends PlaceKey {
  id: number;
}

/** Starts a thread, or with `parent` replies to a comment in the same place. */
export async function postComment(
  actor: Actor,
  input: z.input<typeof commentSchema>,
): Promise<CommentKey> {
  const author = requireUser(actor);
  await requireComments(actor);
  const { body, parent: parentId, ...place } = validate(commentSchema, input);
  await countUse(POSTING, author, "too_many_comments");
  return asUser(actor, async (tx, userId) => {
    const { datasetId, recordId } = await holdPlace(tx, actor, place);
    if (parentId) {
      const parent = await lockComment(tx, parentId);
      const isHere = parent.datasetId === datasetId && parent.recordId === recordId;
      if (!isHere || parent.state !== "shown") throw commentNotFound();
    }
    const [posted] = await tx
      .insert(comments)
      .values({ datasetId, recordId, parentId, userId, body, staff: isStaff(actor) })
      .returning({ id: comments.id });
    if (!posted) throw new Error("The comment was not stored.");
    return { id: posted.id, datasetId, recordId };
  });
}

/** A comment's text for its author, who is about to edit it. */
export async function ownCommentBody(actor: Actor, id: number): Promise<string> {
  const isOwn = and(eq(comments.id, id), eq(comments.userId, requireUser(actor)));
  await requireComments(actor);
  const [comment] = await db().select().from(comments).where(isOwn);
  if (!comment || comment.state === "deleted") throw commentNotFound();
  return comment.body;
}

/** Only the author may edit a comment, and not once a moderator has hidden it. */
export async function editComment(
  actor: Actor,
  input: z.input<typeof commentEditSchema>,
): Promise<CommentKey> {
  requireUser(actor);
  await requireComments(actor);
  const { id, body } = validate(commentEditSchema, input);
  return asUser(actor, async (tx, userId) => {
    const comment = await lockVisibleComment(tx, actor, id);
    if (comment.userId !== userId) throw commentNotFound();
    if (comment.state === "hidden") throw new Refusal("conflict", "comment_hidden");
    if (body !== comment.body) {
      // An edited comment keeps its staff mark only if the author is still staff.
      const staff = comment.staff && isStaff(actor);
      await tx
        .update(comments)
        .set({ body, staff, editedAt: sql`now()` })
        .where(eq(comments.id, id));
    }
    return { id, datasetId: comment.datasetId, recordId: comment.recordId };
  });
}

/** Only the author may delete a comment, even if they no longer see its place. */
export async function deleteComment(actor: Actor, input: z.input<typeof idSchema>): Promise<void> {
  requireUser(actor);
  await requireComments(actor);
  const { id } = validate(idSchema, input);
  return asUser(actor, async (tx, userId) => {
    if ((await lockComment(tx, id)).userId !== userId) throw commentNotFound();
    await eraseComments(tx, eq(comments.id, id));
  });
}
