"use server";

import { z } from "zod";
import { action } from "@/app/_actions/action";
import { withCancelledLinks } from "@/app/_auth/link-notice";
import { currentSessionId, signIn, signOut } from "@/app/_auth/session";
import { changeEmail, changePassword, updateProfile } from "@/lib/accounts/own-account";
import {
  changeEmailSchema,
  changePasswordSchema,
  confirmationSchema,
  profileSchema,
} from "@/lib/accounts/schemas";
import { endKey, issueKeyOfSession } from "@/lib/accounts/sign-in/keys";
import { type SignedInUser, userOfSession } from "@/lib/accounts/sign-in/sessions";
import { Refusal } from "@/lib/base/errors/refusal";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { closeAccount } from "@/lib/erasure/close-account";
import { profileValues } from "./form-values";

/**
 * The signed-in user as stored now. `currentUser` would return the copy cached for this request.
 */
async function storedSelf(): Promise<SignedInUser> {
  const user = await userOfSession((await currentSessionId()) ?? "");
  if (!user) throw new Refusal("unauthenticated", "sign_in_required");
  return user;
}

export const updateProfileAction = action.edits(
  profileSchema,
  async () => profileValues(await storedSelf()),
  async (input, { actor, locale }) => {
    await updateProfile(actor, input);
    const chosen = input.locale || locale;
    const notice = MESSAGES[chosen].account.profile.saved;
    return chosen === locale ? { notice } : { notice, redirectTo: "/account", locale: chosen };
  },
);

export const changeEmailAction = action.edits(
  changeEmailSchema,
  async () => ({ email: (await storedSelf()).email }),
  async (input, { actor, t }) => {
    const outcome = await changeEmail(actor, input);
    return { notice: withCancelledLinks(t, t("account.email.saved"), outcome) };
  },
);

export const changePasswordAction = action.command(
  changePasswordSchema,
  async (input, { actor, t }) => {
    await signIn(await changePassword(actor, input));
    return { notice: t("account.password.saved") };
  },
);

export const closeAccountAction = action.command(
  confirmationSchema,
  async (input, { actor, t }) => {
    await closeAccount(actor, input);
    await signOut();
    return { notice: t("account.close.done"), redirectTo: "/" };
  },
);

export const issueKeyAction = action.creates(z.object({}), async (_input, { t }) => ({
  data: await issueKeyOfSession((await currentSessionId()) ?? ""),
  notice: t("account.key.issued"),
}));

export const endKeyAction = action.command(z.object({}), async (_input, { actor, t }) => {
  await endKey(actor);
  return { notice: t("account.key.ended") };
});
