// Closing an account reaches into every feature that stores something about a user, so it sits
// above them all.

import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { Transaction } from "@/db/connection";
import { userRoles, users } from "@/db/schema/accounts";
import { anonymizeAudit, auditUser } from "@/lib/accounts/audit";
import { requireAnotherSuperUser, requireUser } from "@/lib/accounts/guards";
import { withPassword } from "@/lib/accounts/own-account";
import { reviewLinks } from "@/lib/accounts/passwords/cancel-links";
import { endAccess } from "@/lib/accounts/passwords/set-password";
import { confirmationSchema } from "@/lib/accounts/schemas";
import { validate } from "@/lib/base/errors/validate";
import { forgetUser } from "@/lib/community/erase";
import type { Actor } from "@/lib/model/access/actor";

/** Each removes what one feature holds about the user. They run after the closing is audited. */
const CLEAN_UPS: readonly ((tx: Transaction, userId: number) => Promise<void>)[] = [
  forgetUser,
  anonymizeAudit,
];

const ERASED = {
  state: "closed",
  login: null,
  email: null,
  name: "",
  about: "",
  passwordHash: null,
  locale: null,
  recordsPerPage: null,
  superUser: false,
  rights: [],
} satisfies Partial<typeof users.$inferInsert>;

/**
 * Closes the account permanently. Its row stays, because history refers to it, but loses all
 * personal data.
 */
export async function closeAccount(
  actor: Actor,
  input: z.input<typeof confirmationSchema>,
): Promise<void> {
  const userId = requireUser(actor);
  const { presentPassword } = validate(confirmationSchema, input);
  await withPassword(userId, presentPassword, async (tx, self) => {
    await requireAnotherSuperUser(tx, self);
    await tx.update(users).set(ERASED).where(eq(users.id, userId));
    await tx.delete(userRoles).where(eq(userRoles.userId, userId));
    await endAccess(tx, actor, userId);
    await reviewLinks(tx, actor, [userId]);
    await auditUser(tx, actor, self, "closed");
    for (const cleanUp of CLEAN_UPS) await cleanUp(tx, userId);
  });
}
