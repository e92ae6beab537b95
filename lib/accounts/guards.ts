// The rules against privilege escalation: who may change which account, and the lock that they rely
// on.
import { and, eq, ne, sql } from "drizzle-orm";
import { type Db, type Transaction, transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { Refusal } from "@/lib/base/errors/refusal";
import {
  type Actor,
  can,
  canEverywhere,
  type Right,
  requireEverywhere,
  requireSuperUser,
  VISITOR,
} from "@/lib/model/access/actor";
import { ACTOR_COLUMNS, actorOfUser, IS_ACTIVE, type UserActor } from "./actors";

/** The user whose account is being changed. */
export interface Target extends UserActor {
  login: string;
  email: string;
  name: string;
  about: string;
  blocked: boolean;
  /** Nobody has used the account yet: it has no password, no key and no past sign-in. */
  unused: boolean;
  /**
   * Who last gave the unused account more rights. Null if they could not have made a password link
   * for it before doing so. See `isAppointer`.
   */
  appointedBy: number | null;
}

const IS_UNUSED = sql<boolean>`users.password_hash is null and users.last_sign_in_at is null
  and not exists (select from api_keys where api_keys.user_id = users.id)`;

/**
 * Runs `work` under the one lock for all changes to accounts. They are rare and quick, and every
 * rule here reads rows other than the one it changes: two super-users demoting each other must not
 * both succeed.
 */
export function changeAccounts<Result>(
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('datacamp.accounts'))`);
    return work(tx);
  });
}

/**
 * Like `changeAccounts`, and checks the actor's rights again once it has the lock. Otherwise a
 * waiting request by somebody who has just been blocked or demoted could undo exactly that.
 */
export function changeAccountsAs<Result>(
  actor: Actor,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return changeAccounts(async (tx) => {
    if (actor.userId !== null) {
      const present = (await actorOfUser(actor.userId, tx)) ?? VISITOR;
      requireUser(present);
      if (actor.superUser) requireSuperUser(present);
      for (const right of actor.rights) requireEverywhere(present, right);
    }
    return work(tx);
  });
}

export function requireUser(actor: Actor): number {
  if (actor.userId === null) throw new Refusal("unauthenticated", "sign_in_required");
  return actor.userId;
}

export async function findTarget(from: Db, id: number): Promise<Target> {
  const { login, email, name, about, state, appointedBy } = users;
  const [row] = await from
    .select({ ...ACTOR_COLUMNS, login, email, name, about, state, appointedBy, unused: IS_UNUSED })
    .from(users)
    .where(and(eq(users.id, id), ne(state, "closed")));
  if (!row) throw new Refusal("not_found", "user_not_found", { user: String(id) });
  const blocked = row.state === "blocked";
  return { ...row, login: row.login ?? "", email: row.email ?? "", blocked };
}

/** The user, if the actor may change anything about them. */
export async function findEditableUser(tx: Transaction, actor: Actor, id: number): Promise<Target> {
  const target = await findTarget(tx, id);
  if (target.superUser) requireSuperUser(actor);
  return target;
}

/**
 * Whether the actor gave this unused account its rights. If so, they may set its credentials even
 * though it has rights that they lack. That gains them nothing: they could have set its password
 * first, and granted the rights afterwards.
 */
function isAppointer(actor: Actor, { unused, appointedBy }: Target): boolean {
  return (
    unused && appointedBy !== null && appointedBy === actor.userId && can(actor, "grant_rights")
  );
}

/**
 * Why the actor may not set this user's password, login or e-mail, if so. Whoever sets them can
 * sign in as the user. Users change their own in own-account.ts, which asks for the current
 * password.
 */
export function credentialsRefusal(actor: Actor, target: Target): Refusal | undefined {
  if (actor.userId === target.userId) return new Refusal("forbidden", "own_credentials");
  const covered = target.superUser
    ? actor.superUser
    : target.rights.every((right) => canEverywhere(actor, right)) || isAppointer(actor, target);
  return covered ? undefined : new Refusal("forbidden", "user_has_more_rights");
}

export function requireCredentialsAccess(actor: Actor, target: Target): void {
  const refusal = credentialsRefusal(actor, target);
  if (refusal) throw refusal;
}

/** Refuses to let the actor give themselves a right that they lack, directly or through a role. */
export function requireNoGain(actor: Actor, rights: readonly Right[]): void {
  if (!rights.every((right) => canEverywhere(actor, right)))
    throw new Refusal("forbidden", "own_rights");
}

/**
 * Refuses if the target is the last active super-user. Call before demoting, blocking or closing
 * them.
 */
export async function requireAnotherSuperUser(tx: Transaction, target: Target): Promise<void> {
  if (!target.superUser) return;
  const others = and(eq(users.superUser, true), IS_ACTIVE, ne(users.id, target.userId));
  if ((await tx.$count(users, others)) === 0) throw new Refusal("conflict", "last_super_user");
}
