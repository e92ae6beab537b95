import { and, desc, eq, ne, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { tokens, users } from "@/db/schema/accounts";
import type { ErrorCode } from "@/lib/base/errors/refusal";
import type { Texts } from "@/lib/base/i18n/texts";
import { type Actor, canSomewhere, type Right, requireRight } from "@/lib/model/access/actor";
import { IS_ACTIVE } from "./actors";
import { credentialsRefusal, findTarget, type Target } from "./guards";
import { namesContain } from "./names";
import { type Grants, grantsOf } from "./roles/grants";
import { isUnexpired } from "./sign-in/tokens";

export const USERS_PER_PAGE = 25;

/** Any of these rights lets an actor list users, since it would be useless otherwise. */
export const USER_RIGHTS: readonly Right[] = ["manage_users", "block_users", "grant_rights"];

export function requireUserRight(actor: Actor): void {
  if (!canSomewhere(actor, ...USER_RIGHTS)) requireRight(actor, "manage_users");
}

export interface ListedUser {
  id: number;
  login: string | null;
  email: string | null;
  name: string;
  blocked: boolean;
  superUser: boolean;
  roles: Texts[];
  singleRights: number;
  lastSignInAt: Date | null;
}

const IS_LISTED = ne(users.state, "closed");

export async function countUsers(actor: Actor): Promise<number> {
  requireUserRight(actor);
  return db().$count(users, IS_LISTED);
}

/** Users whose login, address or name has every word, ignoring case and accents. */
export async function listUsers(
  actor: Actor,
  { search = "", page = 1 }: { search?: string; page?: number } = {},
): Promise<{ users: ListedUser[]; total: number; page: number }> {
  requireUserRight(actor);
  const where = and(IS_LISTED, namesContain([users.login, users.email, users.name], search));
  const total = await db().$count(users, where);
  const shownPage = Math.max(1, Math.min(page, Math.ceil(total / USERS_PER_PAGE)));
  const { id, login, email, name, superUser, lastSignInAt } = users;
  const found = await db()
    .select({
      ...{ id, login, email, name, superUser, lastSignInAt },
      blocked: sql<boolean>`${users.state} = 'blocked'`,
      singleRights: sql<number>`cardinality(${users.rights})`,
      roles: sql<Texts[]>`(
        select coalesce(jsonb_agg(roles.title order by roles.id), '[]')
        from user_roles join roles on roles.id = user_roles.role_id
        where user_roles.user_id = users.id)`,
    })
    .from(users)
    .where(where)
    .orderBy(sql`lower(${login})`)
    .limit(USERS_PER_PAGE)
    .offset((shownPage - 1) * USERS_PER_PAGE);
  return { users: found, total, page: shownPage };
}

export interface ManagedUser extends Target {
  grants: Grants;
  /** False for a super-user, unless the actor is one. */
  editable: boolean;
  /** Why the actor cannot change the user's login, e-mail and password. */
  credentialsRefusal: ErrorCode | undefined;
  /** The user's newest password link that has been neither used nor left to expire. */
  link: { expiresAt: Date; cancelledAt: Date | null } | undefined;
}

/** Leaves out a cancelled link if the user's password has been set since. */
function notSuperseded(userId: number): SQL {
  return sql`not exists (select from audit_log
    where subject = 'user' and subject_id = ${userId} and action = 'password_changed'
      and at >= tokens.cancelled_at)`;
}

export async function getUser(actor: Actor, id: number): Promise<ManagedUser> {
  requireUserRight(actor);
  const target = await findTarget(db(), id);
  const [link] = await db()
    .select({ expiresAt: tokens.expiresAt, cancelledAt: tokens.cancelledAt })
    .from(tokens)
    .where(and(eq(tokens.userId, id), isUnexpired("password"), notSuperseded(id)))
    .orderBy(sql`${tokens.cancelledAt} desc nulls first`, desc(tokens.expiresAt))
    .limit(1);
  return {
    ...target,
    link,
    grants: await grantsOf(db(), id),
    editable: actor.superUser || !target.superUser,
    credentialsRefusal: credentialsRefusal(actor, target)?.code,
  };
}

export interface PublicProfile {
  /**
   * Possibly empty. It does not fall back to the login, or anybody could list all logins by trying
   * each id.
   */
  name: string;
  about: string;
}

/** Undefined for a blocked user too, whose text may be the reason for the block. */
export async function publicProfile(id: number): Promise<PublicProfile | undefined> {
  const [profile] = await db()
    .select({ name: users.name, about: users.about })
    .from(users)
    .where(and(eq(users.id, id), IS_ACTIVE));
  return profile;
}
