import { cookies } from "next/headers";
import { cache } from "react";
import type { SignedInUser } from "@/lib/accounts/sign-in/sessions";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { userOfCookies } from "./cookie";

/** The signed-in user, read from the database once per request. A visitor costs no query. */
export const currentUser: () => Promise<SignedInUser | undefined> = cache(async () =>
  // Uses `cookies()` and not the Cookie header, because the page that is rendered after an action
  // must see the cookies that the action set.
  userOfCookies((await cookies()).toString()),
);

export async function currentActor(): Promise<Actor> {
  return (await currentUser())?.actor ?? VISITOR;
}
