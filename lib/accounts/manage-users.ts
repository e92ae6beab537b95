import { eq } from "drizzle-orm";
import type { z } from "zod";
import { sessions, users } from "@/db/schema/accounts";
import { changesBetween } from "@/lib/audit/record";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import { auditUser } from "./audit";
import {
  changeAccountsAs,
  findEditableUser,
  requireAnotherSuperUser,
  requireCredentialsAccess,
} from "./guards";
import { requireFreeNames } from "./names";
import { cancelLinksOf, type LinkOutcome, NO_LINKS, reviewLinks } from "./passwords/cancel-links";
import { blockSchema, editUserSchema } from "./schemas";

export async function editUser(
  actor: Actor,
  input: z.input<typeof editUserSchema>,
): Promise<LinkOutcome> {
  requireRight(actor, "manage_users");
  const { id, ...values } = validate(editUserSchema, input);
  return changeAccountsAs(actor, async (tx) => {
    const target = await findEditableUser(tx, actor, id);
    const changes = changesBetween(target, values);
    if (changes.login || changes.email) {
      requireCredentialsAccess(actor, target);
      await requireFreeNames(tx, values, id);
    }
    await tx.update(users).set(values).where(eq(users.id, id));
    await auditUser(tx, actor, target, "changed", changes);
    return changes.login || changes.email ? cancelLinksOf(tx, actor, id) : NO_LINKS;
  });
}

/**
 * Blocking ends the user's sessions, and cancels password links made for or by them. Their API key
 * stops working until they are unblocked.
 */
export async function setBlocked(
  actor: Actor,
  input: z.input<typeof blockSchema>,
): Promise<LinkOutcome> {
  requireRight(actor, "block_users");
  const { id, blocked } = validate(blockSchema, input);
  return changeAccountsAs(actor, async (tx) => {
    const target = await findEditableUser(tx, actor, id);
    if (target.blocked === blocked) return NO_LINKS;
    if (blocked) {
      await requireAnotherSuperUser(tx, target);
      if (id === actor.userId) throw new Refusal("forbidden", "own_block");
      await tx.delete(sessions).where(eq(sessions.userId, id));
    }
    await tx
      .update(users)
      .set({ state: blocked ? "blocked" : "active" })
      .where(eq(users.id, id));
    await auditUser(tx, actor, target, blocked ? "blocked" : "unblocked");
    return reviewLinks(tx, actor, [id]);
  });
}
