import { eq, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { apiKeys } from "@/db/schema/accounts";
import { type Actor, requireSuperUser } from "@/lib/access/actor";
import { auditUser } from "./audit";
import { changeAccounts, findTarget, requireUser } from "./guards";
import { hashSecret, newSecret } from "./secrets";

const PREFIX_LENGTH = 9;

export interface KeyFacts {
  prefix: string;
  createdAt: Date;
  lastUsedAt: Date | null;
}

/** Makes the user's key, ending the one they had. This is the only time that it can be read. */
export async function issueKey(actor: Actor, userId = requireUser(actor)): Promise<string> {
  if (userId !== actor.userId) requireSuperUser(actor);
  const key = `dc_${newSecret()}`;
  const row = { hash: hashSecret(key), prefix: key.slice(0, PREFIX_LENGTH), lastUsedAt: null };
  await changeAccounts(async (tx) => {
    const user = await findTarget(tx, userId);
    await tx
      .insert(apiKeys)
      .values({ ...row, userId })
      .onConflictDoUpdate({ target: apiKeys.userId, set: { ...row, createdAt: sql`now()` } });
    await auditUser(tx, actor, user, "key_issued");
  });
  return key;
}

export async function endKey(actor: Actor): Promise<void> {
  const userId = requireUser(actor);
  await changeAccounts(async (tx) => {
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
