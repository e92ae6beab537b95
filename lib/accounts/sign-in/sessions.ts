import { and, eq, gt, lte, sql } from "drizzle-orm";
import { type Db, db, type Transaction } from "@/db/connection";
import { sessions, users } from "@/db/schema/accounts";
import type { Locale } from "@/lib/base/i18n/texts";
import { ACTOR_COLUMNS, IS_ACTIVE, type UserActor } from "../actors";
import { hashSecret, newSecret, secondsFromNow } from "./secrets";

export const SESSION_SECONDS = 30 * 24 * 3600;

export interface SignedInUser {
  actor: UserActor;
  login: string;
  email: string;
  /** As typed, so possibly empty. */
  name: string;
  about: string;
  locale: Locale | null;
  recordsPerPage: number | null;
}

/** Returns the session's id, which is the secret that the browser keeps. */
export async function openSession(tx: Transaction, userId: number): Promise<string> {
  const sessionId = newSecret();
  await tx.delete(sessions).where(lte(sessions.expiresAt, sql`now()`));
  await tx
    .insert(sessions)
    .values({ hash: hashSecret(sessionId), userId, expiresAt: secondsFromNow(SESSION_SECONDS) });
  await tx.update(users).set({ lastSignInAt: sql`now()` }).where(eq(users.id, userId));
  return sessionId;
}

export async function endSession(sessionId: string): Promise<void> {
  await db()
    .delete(sessions)
    .where(eq(sessions.hash, hashSecret(sessionId)));
}

/** Undefined once the session has ended or expired, or its user is blocked or closed. */
export async function userOfSession(
  sessionId: string,
  from: Db = db(),
): Promise<SignedInUser | undefined> {
  const { login, email, name, about, locale, recordsPerPage } = users;
  const [user] = await from
    .select({ actor: ACTOR_COLUMNS, login, email, name, about, locale, recordsPerPage })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(
      and(eq(sessions.hash, hashSecret(sessionId)), gt(sessions.expiresAt, sql`now()`), IS_ACTIVE),
    );
  return user && { ...user, login: user.login ?? "", email: user.email ?? "" };
}
