import { and, eq, gt, isNotNull, isNull, lte, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/connection";
import { tokens } from "@/db/schema/accounts";
import { Refusal } from "@/lib/base/errors/refusal";
import { hashSecret, newSecret, secondsFromNow } from "./secrets";

type Purpose = typeof tokens.$inferSelect.purpose;

interface NewToken {
  purpose: Purpose;
  hours: number;
  userId?: number;
  issuedBy?: number | null;
}

export function isUnexpired(purpose: Purpose): SQL | undefined {
  return and(eq(tokens.purpose, purpose), gt(tokens.expiresAt, sql`now()`));
}

/** Matches the tokens that still work. */
export function isOpen(purpose: Purpose): SQL | undefined {
  return and(isUnexpired(purpose), isNull(tokens.cancelledAt));
}

function isLive(purpose: Purpose, token: string): SQL | undefined {
  return and(eq(tokens.hash, hashSecret(token)), isOpen(purpose));
}

export async function issueToken(tx: Transaction, { hours, ...owned }: NewToken): Promise<string> {
  const token = newSecret();
  await tx.delete(tokens).where(lte(tokens.expiresAt, sql`now()`));
  await tx
    .insert(tokens)
    .values({ ...owned, hash: hashSecret(token), expiresAt: secondsFromNow(hours * 3600) });
  return token;
}

/** Only looks, so that a mail scanner that opens the link does not use it up. */
export async function tokenIsLive(purpose: Purpose, token: string): Promise<boolean> {
  return (await db().$count(tokens, isLive(purpose, token))) > 0;
}

export async function tokenWasCancelled(purpose: Purpose, token: string): Promise<boolean> {
  const isThis = and(eq(tokens.hash, hashSecret(token)), isUnexpired(purpose));
  return (await db().$count(tokens, and(isThis, isNotNull(tokens.cancelledAt)))) > 0;
}

export function linkExpired(state: "expired" | "cancelled" = "expired"): Refusal {
  return new Refusal("forbidden", "link_expired", { state });
}

/** Uses the token up, and returns its user if it has one. */
export async function spendToken(
  tx: Transaction,
  purpose: Purpose,
  token: string,
): Promise<number | null> {
  const [spent] = await tx.delete(tokens).where(isLive(purpose, token)).returning();
  if (!spent) throw linkExpired();
  return spent.userId;
}
