import { headers } from "next/headers";
import { cache } from "react";
import { type Actor, VISITOR } from "@/lib/access/actor";
import { type SignedInUser, userOfSession } from "@/lib/accounts/sessions";
import { sessionIdOf } from "./cookie";

/** Read from the database once for each request. A visitor costs no query. */
export const currentUser: () => Promise<SignedInUser | undefined> = cache(async () => {
  const sessionId = await sessionIdOf(await headers());
  return sessionId ? userOfSession(sessionId) : undefined;
});

export async function currentActor(): Promise<Actor> {
  return (await currentUser())?.actor ?? VISITOR;
}
