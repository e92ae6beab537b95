import { and, eq, isNull, lt, sql } from "drizzle-orm";
import type { z } from "zod";
import { transaction } from "@/db/connection";
import { commentReports, comments } from "@/db/schema/community";
import { requireUser } from "@/lib/accounts/guards";
import { recordAudit } from "@/lib/audit/record";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import {
  commentNotFound,
  countUse,
  lockVisibleComment,
  REPORTING,
  requireComments,
} from "./guards";
import { asUser } from "./places";
import { moderationSchema, reportSchema } from "./schemas";
import type { CommentKey } from "./write-comments";

/**
 * A user can report a comment once. If a moderator keeps it, they can report it again only after it
 * is edited.
 */
export async function reportComment(
  actor: Actor,
  input: z.input<typeof reportSchema>,
): Promise<CommentKey> {
  const reporter = requireUser(actor);
  await requireComments(actor);
  const { id, reason } = validate(reportSchema, input);
  await countUse(REPORTING, reporter, "too_many_reports");
  return asUser(actor, async (tx, userId) => {
    const { state, editedAt, datasetId, recordId } = await lockVisibleComment(tx, actor, id);
    if (state !== "shown") throw commentNotFound();
    const stored = await tx
      .insert(commentReports)
      .values({ commentId: id, userId, reason })
      .onConflictDoUpdate({
        target: [commentReports.commentId, commentReports.userId],
        set: { reason, createdAt: sql`now()`, settledAt: null },
        setWhere: editedAt ? lt(commentReports.settledAt, editedAt) : sql`false`,
      })
      .returning({ id: commentReports.commentId });
    if (stored.length === 0) throw new Refusal("conflict", "comment_already_reported");
    return { id, datasetId, recordId };
  });
}

const OUTCOMES = {
  hide: { from: "shown", to: "hidden", action: "hidden" },
  keep: { from: "shown", to: "shown", action: "kept" },
  restore: { from: "hidden", to: "shown", action: "restored" },
} as const;

/**
 * Hides, keeps or restores a comment, and settles its reports. The audit log gets its id but not
 * its text.
 */
export async function moderateComment(
  actor: Actor,
  input: z.input<typeof moderationSchema>,
): Promise<void> {
  requireRight(actor, "moderate_comments");
  await requireComments(actor);
  const { id, verdict } = validate(moderationSchema, input);
  const { from, to, action } = OUTCOMES[verdict];
  await transaction(async (tx) => {
    const { state, datasetId } = await lockVisibleComment(tx, actor, id);
    const settled = await tx
      .update(commentReports)
      .set({ settledAt: sql`now()` })
      .where(and(eq(commentReports.commentId, id), isNull(commentReports.settledAt)))
      .returning({ userId: commentReports.userId });
    if (state !== from || (verdict === "keep" && settled.length === 0)) {
      throw new Refusal("conflict", "comment_already_moderated");
    }
    await tx.update(comments).set({ state: to }).where(eq(comments.id, id));
    const entry = { subjectId: id, label: String(id), datasetId, action };
    await recordAudit(tx, actor, { subject: "comment", ...entry });
  });
}
