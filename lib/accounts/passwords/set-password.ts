import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { apiKeys, sessions, users } from "@/db/schema/accounts";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import { auditUser } from "../audit";
import {
  changeAccountsAs,
  findEditableUser,
  requireCredentialsAccess,
  type Target,
} from "../guards";
import { isNamed } from "../names";
import { passwordSchema } from "../schemas";
import { cancelLinksOf } from "./cancel-links";
import { hashPassword } from "./passwords";

/**
 * Revokes all that somebody with the old password could have obtained: sessions, the API key and
 * password links.
 */
export async function endAccess(tx: Transaction, actor: Actor, userId: number): Promise<void> {
  await tx.delete(sessions).where(eq(sessions.userId, userId));
  await tx.delete(apiKeys).where(eq(apiKeys.userId, userId));
  await cancelLinksOf(tx, actor, userId);
}

export async function storePassword(
  tx: Transaction,
  actor: Actor,
  target: Target,
  passwordHash: string,
): Promise<void> {
  await tx.update(users).set({ passwordHash }).where(eq(users.id, target.userId));
  await endAccess(tx, actor, target.userId);
  await auditUser(tx, actor, target, "password_changed");
}

/** Sets the password of the user with this login or e-mail address. */
export async function setPassword(actor: Actor, login: string, password: string): Promise<void> {
  requireRight(actor, "manage_users");
  const passwordHash = await hashPassword(validate(passwordSchema, { password }).password);
  await changeAccountsAs(actor, async (tx) => {
    const [user] = await tx.select({ id: users.id }).from(users).where(isNamed(login));
    if (!user) throw new Refusal("not_found", "user_not_found", { user: login });
    const target = await findEditableUser(tx, actor, user.id);
    requireCredentialsAccess(actor, target);
    await storePassword(tx, actor, target, passwordHash);
  });
}
