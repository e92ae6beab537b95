import { and, eq, gt, lte, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/connection";
import { tokens } from "@/db/schema/accounts";
import { Refusal } from "@/lib/errors/refusal";
import { hashSecret, newSecret, secondsFromNow } from "./secrets";

type Purpose = typeof tokens.$inferSelect.purpose;

function isLive(purpose: Purpose, token: string): SQL | undefined {
  return and(
    eq(tokens.hash, hashSecret(token)),
    eq(tokens.purpose, purpose),
    gt(tokens.expiresAt, sql`now()`),
  );
}

export async function issueToken(
  tx: Transaction,
  { purpose, hours, userId }: { purpose: Purpose; hours: number; userId?: number },
): Promise<string> {
  const token = newSecret();
  await tx.delete(tokens).where(lte(tokens.expiresAt, sql`now()`));
  await tx
    .insert(tokens)
    .values({ hash: hashSecret(token), purpose, userId, expiresAt: secondsFromNow(hours * 3600) });
  return token;
}

/** Only looks, so that a mail scanner that opens the link does not use it up. */
export async function tokenIsLive(purpose: Purpose, token: string): Promise<boolean> {
  return (await db().$count(tokens, isLive(purpose, token))) > 0;
}

export function linkExpired(): Refusal {
  return new Refusal("forbidden", "link_expired");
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
