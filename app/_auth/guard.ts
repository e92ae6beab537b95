// Access checks for pages. Each returns what the page needs, or ends the render with a redirect to
// the sign-in page, a 403 or a 404.

import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { getLocale } from "next-intl/server";
import type { UserActor } from "@/lib/accounts/actors";
import type { SignedInUser } from "@/lib/accounts/sign-in/sessions";
import { isRefusal } from "@/lib/base/errors/refusal";
import { canSomewhere, type Right } from "@/lib/model/access/actor";
import { currentUser } from "./actor";
import { authPath, PATH_HEADER } from "./return-path";

async function redirectToSignIn(): Promise<never> {
  redirect(`/${await getLocale()}${authPath("/login", (await headers()).get(PATH_HEADER))}`);
}

/** Returns the signed-in user. A visitor is sent to sign in, and from there back to this page. */
export async function pageUser(): Promise<SignedInUser> {
  return (await currentUser()) ?? redirectToSignIn();
}

/**
 * Like `pageUser`, and also answers 403 to a user who has none of these rights. Call it in each
 * page, because a layout is not rendered again when a link is followed.
 */
export async function pageActor(...anyOf: readonly Right[]): Promise<UserActor> {
  const { actor } = await pageUser();
  if (anyOf.length > 0 && !canSomewhere(actor, ...anyOf)) forbidden();
  return actor;
}

/** Awaits a read, and turns its refusal into a redirect to the sign-in page, a 403 or a 404. */
export async function orErrorPage<Result>(read: Promise<Result>): Promise<Result> {
  try {
    return await read;
  } catch (error) {
    const kind = isRefusal(error) ? error.kind : undefined;
    if (kind === "unauthenticated") return redirectToSignIn();
    if (kind === "forbidden") forbidden();
    if (kind === "not_found") notFound();
    throw error;
  }
}

/** Parses a database id from a page's URL. Anything else is a 404. */
export function idParam(text: string): number {
  return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : notFound();
}
