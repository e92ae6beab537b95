import { eq, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/connection";
import { apiKeys } from "@/db/schema/accounts";
import { type Actor, requireSuperUser, VISITOR } from "@/lib/model/access/actor";
import { auditUser } from "../audit";
import { changeAccounts, changeAccountsAs, findTarget, requireUser } from "../guards";
import { hashSecret, newSecret } from "./secrets";
import { userOfSession } from "./sessions";

const PREFIX_LENGTH = 9;

export interface KeyFacts {
  prefix: string;
  createdAt: Date;
  lastUsedAt: Date | null;
}

async function storeKey(tx: Transaction, actor: Actor, userId: number): Promise<string> {
  const user = await findTarget(tx, userId);
  const key = `dc_${newSecret()}`;
  const row = { hash: hashSecret(key), prefix: key.slice(0, PREFIX_LENGTH), lastUsedAt: null };
  await tx
    .insert(apiKeys)
    .values({ ...row, userId })
    .onConflictDoUpdate({ target: apiKeys.userId, set: { ...row, createdAt: sql`now()` } });
  await auditUser(tx, actor, user, "key_issued");
  return key;
}

/** Makes the user's key, ending the one they had. This is the only time that it can be read. */
export async function issueKey(actor: Actor, userId = requireUser(actor)): Promise<string> {
  if (userId !== actor.userId) requireSuperUser(actor);
  return changeAccountsAs(actor, (tx) => storeKey(tx, actor, userId));
}

/**
 * Like `issueKey`, for a browser. The session is checked under the lock, so one that a password
 * change has just ended cannot get a key.
 */
export function issueKeyOfSession(sessionId: string): Promise<string> {
  return changeAccounts(async (tx) => {
    const actor = (await userOfSession(sessionId, tx))?.actor ?? VISITOR;
    return storeKey(tx, actor, requireUser(actor));
  });
}

export async function endKey(actor: Actor): Promise<void> {
  const userId = requireUser(actor);
  await changeAccountsAs(actor, async (tx) => {
    const user = await findTarget(tx, userId);
    const ended = await tx.delete(apiKeys).where(eq(apiKeys.userId, userId)).returning();
    if (ended.length === 0) return;
    await auditUser(tx, actor, user, "key_ended");
  });
}

export async function ownKey(actor: Actor): Promise<KeyFacts | undefined> {
  const { prefix, createdAt, lastUsedAt } = apiKeys;
  const [key] = await db()
    .select({ prefix, createdAt, lastUsedAt })
    .from(apiKeys)
    .where(eq(apiKeys.userId, requireUser(actor)));
  return key;
}
