"use server";

import { z } from "zod";
import { action } from "@/app/_actions/action";
import { returnPath } from "@/app/_auth/return-path";
import { signIn, signOut } from "@/app/_auth/session";
import { signInWithPassword } from "@/lib/accounts/sign-in";
import { signInForm } from "./schemas";

export const signInAction = action(signInForm, async (input, { address }) => {
  const user = await signIn(await signInWithPassword(input, address));
  return { redirectTo: returnPath(input.next), locale: user?.locale ?? undefined };
});

export const signOutAction = action(z.object({}), async (_input, { t }) => {
  await signOut();
  return { notice: t("account.bar.signedOut"), redirectTo: "/" };
});
