// Cancels password links. Each cancellation is logged and returned, so that the caller can say so.
import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { tokens, users } from "@/db/schema/accounts";
import { type Actor, can } from "@/lib/model/access/actor";
import { actorOfUser } from "../actors";
import { auditUser } from "../audit";
import { credentialsRefusal, findTarget } from "../guards";
import { isOpen } from "../sign-in/tokens";

export interface LinkOutcome {
  /** The logins of the users whose password links the change cancelled. */
  cancelledLinks: string[];
}

export const NO_LINKS: LinkOutcome = { cancelledLinks: [] };

async function cancel(tx: Transaction, actor: Actor, which: SQL): Promise<LinkOutcome> {
  const cancelled = await tx
    .update(tokens)
    .set({ cancelledAt: sql`now()` })
    .from(users)
    .where(and(eq(users.id, tokens.userId), isOpen("password"), which))
    .returning({ userId: users.id, login: users.login });
  const logins = new Map(cancelled.map(({ userId, login }) => [userId, login ?? ""]));
  for (const [userId, login] of logins) {
    await auditUser(tx, actor, { userId, login }, "password_link_cancelled");
  }
  return { cancelledLinks: [...logins.values()].sort() };
}

export function cancelLinksOf(tx: Transaction, actor: Actor, userId: number): Promise<LinkOutcome> {
  return cancel(tx, actor, eq(tokens.userId, userId));
}

async function couldIssue(tx: Transaction, issuerId: number, userId: number): Promise<boolean> {
  const [issuer, user] = [await actorOfUser(issuerId, tx), await findTarget(tx, userId)];
  if (!issuer || user.blocked) return false;
  return can(issuer, "manage_users") && !credentialsRefusal(issuer, user);
}

/**
 * Call after these users' rights or state changed. A manager may have kept a copy of a link that
 * they made, so it is cancelled once they could no longer make it. A link with no recorded maker,
 * such as a mailed one, is cancelled too.
 */
export async function reviewLinks(
  tx: Transaction,
  actor: Actor,
  changedUserIds: readonly number[],
): Promise<LinkOutcome> {
  const changed = new Set<number | null>(changedUserIds);
  const open = await tx.select().from(tokens).where(isOpen("password"));
  const ended: string[] = [];
  for (const { hash, userId, issuedBy } of open) {
    if (userId === null || !(changed.has(userId) || changed.has(issuedBy))) continue;
    if (issuedBy === null || !(await couldIssue(tx, issuedBy, userId))) ended.push(hash);
  }
  return ended.length > 0 ? cancel(tx, actor, inArray(tokens.hash, ended)) : NO_LINKS;
}
