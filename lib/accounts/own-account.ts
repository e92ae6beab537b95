// What users do to their own account: change its profile, e-mail or password, or close it.

import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { db, type Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { changesBetween } from "@/lib/audit/record";
import { invalidValues } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { countAttempt } from "@/lib/base/rate-limit/attempts";
import { resetLimit } from "@/lib/base/rate-limit/limiter";
import type { Actor } from "@/lib/model/access/actor";
import { IS_ACTIVE } from "./actors";
import { auditUser } from "./audit";
import { changeAccounts, findTarget, requireUser, type Target } from "./guards";
import { requireFreeNames } from "./names";
import { cancelLinksOf, type LinkOutcome, NO_LINKS } from "./passwords/cancel-links";
import { hashPassword, passwordMatches } from "./passwords/passwords";
import { storePassword } from "./passwords/set-password";
import { changeEmailSchema, changePasswordSchema, profileSchema } from "./schemas";
import { CONFIRMATION } from "./sign-in/limits";
import { openSession } from "./sign-in/sessions";

/** Does the work on the actor's own account, if this is its password. */
export async function withPassword<Result>(
  userId: number,
  password: string,
  work: (tx: Transaction, self: Target) => Promise<Result>,
): Promise<Result> {
  await countAttempt(CONFIRMATION, String(userId));
  const isSelf = and(eq(users.id, userId), IS_ACTIVE);
  const [user] = await db().select({ hash: users.passwordHash }).from(users).where(isSelf);
  const wrong = invalidValues({ presentPassword: { code: "password_wrong" } });
  if (!user?.hash || !(await passwordMatches(user.hash, password))) throw wrong;
  await resetLimit(CONFIRMATION, String(userId));
  const unchanged = and(isSelf, eq(users.passwordHash, user.hash));
  return changeAccounts(async (tx) => {
    if ((await tx.$count(users, unchanged)) === 0) throw wrong;
    return work(tx, await findTarget(tx, userId));
  });
}

export async function updateProfile(
  actor: Actor,
  input: z.input<typeof profileSchema>,
): Promise<void> {
  const userId = requireUser(actor);
  const { locale, recordsPerPage, ...texts } = validate(profileSchema, input);
  const choices = { locale: locale || null, recordsPerPage: Number(recordsPerPage) || null };
  await changeAccounts(async (tx) => {
    const self = await findTarget(tx, userId);
    await tx
      .update(users)
      .set({ ...texts, ...choices })
      .where(eq(users.id, userId));
    await auditUser(tx, actor, self, "changed", changesBetween(self, texts));
  });
}

export async function changeEmail(
  actor: Actor,
  input: z.input<typeof changeEmailSchema>,
): Promise<LinkOutcome> {
  const userId = requireUser(actor);
  const { presentPassword, email } = validate(changeEmailSchema, input);
  return withPassword(userId, presentPassword, async (tx, self) => {
    await requireFreeNames(tx, { email }, userId);
    await tx.update(users).set({ email }).where(eq(users.id, userId));
    await auditUser(tx, actor, self, "changed", changesBetween(self, { email }));
    return email === self.email ? NO_LINKS : cancelLinksOf(tx, actor, userId);
  });
}

/** Ends every session of the user, and returns the id of a new one for the browser that asked. */
export async function changePassword(
  actor: Actor,
  input: z.input<typeof changePasswordSchema>,
): Promise<string> {
  const userId = requireUser(actor);
  const { presentPassword, password } = validate(changePasswordSchema, input);
  return withPassword(userId, presentPassword, async (tx, self) => {
    await storePassword(tx, actor, self, await hashPassword(password));
    return openSession(tx, userId);
  });
}
