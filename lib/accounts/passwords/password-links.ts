// Single-use links for setting a password: mailed on request, or made by a manager to pass on.

import { and, eq } from "drizzle-orm";
import { createTranslator } from "use-intl/core";
import type { z } from "zod";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { idSchema } from "@/lib/base/ids";
import { requireMail, sendMail } from "@/lib/base/mail/send";
import { countAttempt } from "@/lib/base/rate-limit/attempts";
import { consume } from "@/lib/base/rate-limit/limiter";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import { readSite, siteName } from "@/lib/site/settings";
import { IS_ACTIVE } from "../actors";
import { auditUser } from "../audit";
import {
  changeAccounts,
  changeAccountsAs,
  findEditableUser,
  findTarget,
  requireCredentialsAccess,
} from "../guards";
import { isNamed } from "../names";
import { forgottenPasswordSchema, resetPasswordSchema } from "../schemas";
import { LINK_MAILS, LINK_REQUESTS } from "../sign-in/limits";
import { openSession } from "../sign-in/sessions";
import {
  issueToken,
  linkExpired,
  spendToken,
  tokenIsLive,
  tokenWasCancelled,
} from "../sign-in/tokens";
import { cancelLinksOf } from "./cancel-links";
import { passwordLink } from "./links";
import { hashPassword } from "./passwords";
import { storePassword } from "./set-password";

export const MAILED_LINK_HOURS = 1;
/** Longer, because a manager has to pass the link on. */
export const ISSUED_LINK_HOURS = 48;

async function mailLink(typed: string, pageLocale: Locale): Promise<void> {
  const [user] = await db()
    .select({ id: users.id, login: users.login, email: users.email, locale: users.locale })
    .from(users)
    .where(and(isNamed(typed), IS_ACTIVE));
  if (!user?.email || !(await consume(LINK_MAILS, String(user.id))).allowed) return;

  const hours = MAILED_LINK_HOURS;
  const unchanged = and(eq(users.id, user.id), eq(users.email, user.email), IS_ACTIVE);
  const token = await changeAccounts(async (tx) => {
    if ((await tx.$count(users, unchanged)) === 0) return undefined;
    return issueToken(tx, { purpose: "password", hours, userId: user.id });
  });
  if (!token) return;
  const locale = user.locale ?? pageLocale;
  const t = createTranslator({ locale, messages: MESSAGES[locale], namespace: "account.mail" });
  const text = t("text", { login: user.login ?? "", link: passwordLink(token, locale), hours });
  const subject = t("subject", { site: siteName(await readSite(), locale) });
  await sendMail({ to: user.email, subject, text });
}

/**
 * Accepts a request for a link, and returns the work of mailing it. The caller does that after
 * replying, so that neither the reply nor its timing shows whether the account exists.
 */
export async function requestPasswordLink(
  input: z.input<typeof forgottenPasswordSchema>,
  { address, locale }: { address: string; locale: Locale },
): Promise<() => Promise<void>> {
  const { login } = validate(forgottenPasswordSchema, input);
  requireMail();
  await countAttempt(LINK_REQUESTS, address);
  return () => mailLink(login, locale);
}

/** A link for a manager to pass on. It ends the user's earlier links. */
export async function issuePasswordLink(
  actor: Actor,
  input: z.input<typeof idSchema>,
  locale: Locale,
): Promise<string> {
  requireRight(actor, "manage_users");
  const { id } = validate(idSchema, input);
  return changeAccountsAs(actor, async (tx) => {
    const target = await findEditableUser(tx, actor, id);
    requireCredentialsAccess(actor, target);
    if (target.blocked) throw new Refusal("conflict", "user_blocked");
    await cancelLinksOf(tx, actor, id);
    await auditUser(tx, actor, target, "password_link_issued");
    const link = { hours: ISSUED_LINK_HOURS, userId: id, issuedBy: actor.userId };
    return passwordLink(await issueToken(tx, { purpose: "password", ...link }), locale);
  });
}

/** A link that was used, or never made, counts as expired. */
export async function passwordLinkState(token: string): Promise<"live" | "cancelled" | "expired"> {
  if (await tokenIsLive("password", token)) return "live";
  return (await tokenWasCancelled("password", token)) ? "cancelled" : "expired";
}

/** Sets the password of the link's user, and returns the id of their new session. */
export async function resetPassword(input: z.input<typeof resetPasswordSchema>): Promise<string> {
  const { token, password } = validate(resetPasswordSchema, input);
  const state = await passwordLinkState(token);
  if (state !== "live") throw linkExpired(state);
  const passwordHash = await hashPassword(password);
  return changeAccounts(async (tx) => {
    const userId = await spendToken(tx, "password", token);
    if (userId === null) throw linkExpired();
    const user = await findTarget(tx, userId);
    await storePassword(tx, user, user, passwordHash);
    return openSession(tx, userId);
  });
}
