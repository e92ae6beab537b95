import { eq, inArray, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { comments } from "@/db/schema/community";
import { type Actor, can } from "@/lib/model/access/actor";
import type { StoredComment } from "./guards";

export interface Author {
  id: number;
  /** Empty if the user has no name or is blocked. The login is never shown instead. */
  name: string;
  hasProfile: boolean;
}

/** A comment as one actor may read it. */
export interface Comment {
  id: number;
  body: string;
  author: Author;
  staff: boolean;
  hidden: boolean;
  createdAt: Date;
  editedAt: Date | null;
  /** The actor has reported it, and cannot do so again until it is kept and then edited. */
  reported: boolean;
}

/** Only its author and moderators may read a hidden comment. */
export function mayRead(
  actor: Actor,
  { state, userId }: Pick<StoredComment, "state" | "userId">,
): boolean {
  if (state !== "hidden") return state === "shown";
  return userId === actor.userId || can(actor, "moderate_comments");
}

/** Reads comments by id. The caller must have checked that the actor sees their places. */
export async function readComments(actor: Actor, ids: number[]): Promise<Map<number, Comment>> {
  if (ids.length === 0) return new Map();
  const reported = sql<boolean>`exists (select from comment_reports report
    where report.comment_id = comments.id and report.user_id = ${actor.userId}
      and (report.settled_at < comments.edited_at) is not true)`;
  const rows = await db()
    .select({
      stored: comments,
      user: { id: users.id, name: users.name, state: users.state },
      reported,
    })
    .from(comments)
    .innerJoin(users, eq(users.id, comments.userId))
    .where(inArray(comments.id, ids));
  const readable = rows.filter(({ stored }) => mayRead(actor, stored));
  return new Map(
    readable.map(({ stored: { id, body, staff, state, createdAt, editedAt }, user, reported }) => {
      const hasProfile = user.state === "active";
      const author = { id: user.id, name: hasProfile ? user.name : "", hasProfile };
      const hidden = state === "hidden";
      return [id, { id, body, author, staff, hidden, createdAt, editedAt, reported }];
    }),
  );
}
