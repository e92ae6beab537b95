import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { commentReports, comments, favourites } from "@/db/schema/community";
import { array } from "@/lib/datastore/sql";

/**
 * Erases comments with their author and reports. One that has replies stays as an empty
 * placeholder.
 */
export async function eraseComments(tx: Transaction, which: SQL): Promise<void> {
  const erased = await tx
    .update(comments)
    .set({ state: "deleted", body: "", userId: null, staff: false, editedAt: null })
    .where(which)
    .returning({ id: comments.id });
  let ids = erased.map(({ id }) => id);
  await tx.delete(commentReports).where(inArray(commentReports.commentId, anyOf(ids)));
  const hasNoReplies = sql`not exists (select from comments reply where reply.parent_id = comments.id)`;
  // Repeat up the thread, since a deleted comment may have been the last reply to a placeholder.
  while (ids.length > 0) {
    const gone = await tx
      .delete(comments)
      .where(and(inArray(comments.id, anyOf(ids)), eq(comments.state, "deleted"), hasNoReplies))
      .returning({ parentId: comments.parentId });
    ids = gone.flatMap(({ parentId }) => parentId ?? []);
  }
}

/** One parameter for any number of ids. */
function anyOf(ids: readonly number[]): SQL {
  return sql`(select unnest(${array(ids, "bigint")}))`;
}

/** Erases the comments, reports and favourites of an account that is being closed. */
export async function forgetUser(tx: Transaction, userId: number): Promise<void> {
  await eraseComments(tx, eq(comments.userId, userId));
  await tx.delete(commentReports).where(eq(commentReports.userId, userId));
  await tx.delete(favourites).where(eq(favourites.userId, userId));
}
