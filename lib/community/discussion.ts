import { db } from "@/db/connection";
import { comments } from "@/db/schema/community";
import { requireComments, type StoredComment } from "./guards";
import { type Paged, pageOf } from "./paging";
import { isAt, keyOf, type Place } from "./places";
import { type Comment, mayRead, readComments } from "./read-comments";

export const COMMENTS_A_PAGE = 50;

type Outline = Pick<StoredComment, "id" | "parentId" | "state" | "userId">;

export interface Post {
  id: number;
  /** 0 starts a thread. */
  depth: number;
  /**
   * The comment, or for a placeholder that only keeps its replies in place, why it is not shown.
   */
  comment: Comment | "deleted" | "hidden";
  /** What it replies to, if the actor may read that. */
  parent?: Comment;
}

export interface Discussion extends Paged<Post> {
  /** How many comments the actor may read, not counting placeholders. */
  count: number;
  /** The thread that the actor started last. */
  lastThreadId?: number;
}

/** The newest thread first, and under each comment its replies from the oldest. */
function inThreads(outline: Outline[], readable: Outline[]): (Outline & { depth: number })[] {
  const kept = new Set<number | null>(readable.map(({ id }) => id));
  const replies = new Map<number | null, Outline[]>();
  // A reply is younger than its parent, so one pass from the newest reaches every ancestor.
  for (const each of outline.toReversed()) {
    if (!kept.has(each.id)) continue;
    kept.add(each.parentId);
    const siblings = replies.get(each.parentId) ?? [];
    siblings.push(each);
    replies.set(each.parentId, siblings);
  }
  const ordered = [];
  const stack = (replies.get(null) ?? []).toReversed().map((each) => ({ ...each, depth: 0 }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    ordered.push(next);
    for (const reply of replies.get(next.id) ?? []) stack.push({ ...reply, depth: next.depth + 1 });
  }
  return ordered;
}

/** One page of a place's threads: the one that holds the comment `around`, if there is one. */
export async function readDiscussion(
  place: Place,
  { page, around }: { page?: number; around?: number } = {},
): Promise<Discussion> {
  const { actor } = place.view;
  await requireComments(actor);
  const { id, parentId, state, userId } = comments;
  const outline = await db()
    .select({ id, parentId, state, userId })
    .from(comments)
    .where(isAt(comments, keyOf(place)))
    .orderBy(id);
  const readable = outline.filter((each) => mayRead(actor, each));
  const ordered = inThreads(outline, readable);
  const at = ordered.findIndex((each) => each.id === around);
  const shown = pageOf(ordered, at < 0 ? page : 1 + at / COMMENTS_A_PAGE, COMMENTS_A_PAGE);
  const wanted = shown.items.flatMap((each) => [each.id, each.parentId ?? each.id]);
  const read = await readComments(actor, wanted);
  return {
    ...shown,
    items: shown.items.map((each) => ({
      id: each.id,
      depth: each.depth,
      comment: read.get(each.id) ?? (each.state === "hidden" ? "hidden" : "deleted"),
      parent: each.parentId === null ? undefined : read.get(each.parentId),
    })),
    count: readable.length,
    lastThreadId: readable.findLast((each) => each.userId === actor.userId && !each.parentId)?.id,
  };
}
