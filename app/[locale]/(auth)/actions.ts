"use server";

import { after } from "next/server";
import { z } from "zod";
import { type ActionContext, action } from "@/app/_actions/action";
import { returnPath } from "@/app/_auth/return-path";
import { signIn, signOut } from "@/app/_auth/session";
import { requestPasswordLink, resetPassword } from "@/lib/accounts/passwords/password-links";
import { forgottenPasswordSchema, resetPasswordSchema, setupSchema } from "@/lib/accounts/schemas";
import { completeSetup } from "@/lib/accounts/sign-in/setup";
import { signInWithPassword } from "@/lib/accounts/sign-in/sign-in";
import { signUp } from "@/lib/accounts/sign-in/sign-up";
import { log } from "@/lib/base/log";
import { signInForm, signUpForm } from "./schemas";

/**
 * A repeated sign-up means that the first reply, with its session cookie, was lost. So the account
 * that the first request created is signed in again.
 */
const SIGN_IN_AGAIN = {
  async onRepeat(input: { login: string; password: string }, { address }: ActionContext) {
    await signIn(await signInWithPassword(input, address));
  },
};

export const signInAction = action.command(signInForm, async (input, { address }) => {
  const user = await signIn(await signInWithPassword(input, address));
  return { redirectTo: returnPath(input.next), locale: user?.locale ?? undefined };
});

export const signOutAction = action.command(z.object({}), async (_input, { t }) => {
  await signOut();
  return { notice: t("account.bar.signedOut"), redirectTo: "/" };
});

export const signUpAction = action.creates(
  signUpForm,
  async (input, { actor, address, t }) => {
    await signIn(await signUp(actor, input, address));
    return { notice: t("account.signUp.done"), redirectTo: returnPath(input.next) };
  },
  SIGN_IN_AGAIN,
);

export const setUpPortalAction = action.creates(
  setupSchema,
  async (input, { t }) => {
    await signIn(await completeSetup(input));
    return { notice: t("account.setup.done"), redirectTo: "/admin" };
  },
  SIGN_IN_AGAIN,
);

export const requestPasswordLinkAction = action.command(
  forgottenPasswordSchema,
  async (input, context) => {
    const mailLink = await requestPasswordLink(input, context);
    after(() => mailLink().catch((err) => log.error({ err }, "A password link was not mailed")));
    return { data: { requested: true } };
  },
);

export const resetPasswordAction = action.command(resetPasswordSchema, async (input, { t }) => {
  await signIn(await resetPassword(input));
  return { notice: t("account.reset.done"), redirectTo: "/account" };
});
