import { cookies } from "next/headers";
import { cache } from "react";
import type { SignedInUser } from "@/lib/accounts/sign-in/sessions";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { userOfCookies } from "./cookie";

/** Read from the database once for each request. A visitor costs no query. */
export const currentUser: () => Promise<SignedInUser | undefined> = cache(async () =>
  // Not the request's header: the page that follows an action must see the cookies that it set.
  userOfCookies((await cookies()).toString()),
);

export async function currentActor(): Promise<Actor> {
  return (await currentUser())?.actor ?? VISITOR;
}
