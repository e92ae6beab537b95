// Turns a user's id or API key into an `Actor`, with the rights that they have now.

import { and, eq, type SQL, sql } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { apiKeys, users } from "@/db/schema/accounts";
import { type Actor, RIGHTS, type Right } from "@/lib/model/access/actor";
import { hashSecret } from "./sign-in/secrets";

export interface UserActor extends Actor {
  readonly userId: number;
}

/** The known rights among these, once each and in their usual order. */
export function knownRights(names: readonly string[]): Right[] {
  return RIGHTS.filter((right) => names.includes(right));
}

// Raw SQL, because Drizzle omits the table's name from columns in a query without a join.
const allRights: SQL<Right[]> = sql`users.rights || array(
  select unnest(roles.rights) from user_roles join roles on roles.id = user_roles.role_id
  where user_roles.user_id = users.id)`.mapWith(knownRights);

/** Selects an actor from `users`, with the rights of their roles. */
export const ACTOR_COLUMNS = { userId: users.id, superUser: users.superUser, rights: allRights };

export const IS_ACTIVE: SQL = eq(users.state, "active");

/** The user with their present rights. Undefined when blocked, closed or unknown. */
export async function actorOfUser(userId: number, from: Db = db()): Promise<UserActor | undefined> {
  const [actor] = await from
    .select(ACTOR_COLUMNS)
    .from(users)
    .where(and(eq(users.id, userId), IS_ACTIVE));
  return actor;
}

/** The key's owner with their present rights. Undefined when blocked, closed or unknown. */
export async function actorOfKey(key: string): Promise<UserActor | undefined> {
  const isKey = eq(apiKeys.hash, hashSecret(key));
  const [found] = await db()
    .select({
      actor: ACTOR_COLUMNS,
      justUsed: sql<boolean | null>`${apiKeys.lastUsedAt} > now() - interval '1 minute'`,
    })
    .from(apiKeys)
    .innerJoin(users, eq(users.id, apiKeys.userId))
    .where(and(isKey, IS_ACTIVE));
  if (found && !found.justUsed) {
    await db().update(apiKeys).set({ lastUsedAt: sql`now()` }).where(isKey);
  }
  return found?.actor;
}
