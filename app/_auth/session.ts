// Sets and clears the session cookie through next-auth. The sessions themselves are kept by
// lib/accounts.

import { cookies, headers } from "next/headers";
import NextAuth, { type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { portalSecret } from "@/lib/accounts/sign-in/portal-secret";
import {
  endSession,
  SESSION_SECONDS,
  type SignedInUser,
  userOfSession,
} from "@/lib/accounts/sign-in/sessions";
import { setting } from "@/lib/base/environment";
import { sessionCookieName, sessionIdOf } from "./cookie";

// next-auth is only called from actions and serves no routes, so its own URL does not matter.
// Without this setting it would build one from the forwarding headers, and fail on some of them.
process.env.AUTH_URL = "http://localhost";

async function config(): Promise<NextAuthConfig> {
  const name = sessionCookieName();
  // The Origin header shows whether the browser uses TLS, even behind a reverse proxy.
  const origin = (await headers()).get("origin") ?? setting("DATACAMP_BASE_URL");
  return {
    secret: portalSecret(),
    trustHost: true,
    useSecureCookies: origin.startsWith("https:"),
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: {
      sessionToken: { name },
      // We do not use this cookie, and a damaged one would make next-auth fail silently.
      callbackUrl: { name: "datacamp-unused", options: { maxAge: 0 } },
    },
    // lib/accounts has checked a password or a link and opened a session. The token carries only that
    // session's id, so that every request reads the user's present state.
    providers: [
      Credentials({
        credentials: { sessionId: {} },
        authorize: ({ sessionId }) => ({ id: String(sessionId) }),
      }),
    ],
  };
}

const nextAuth = NextAuth(config);

export async function currentSessionId(): Promise<string | undefined> {
  return sessionIdOf((await cookies()).toString());
}

async function endCurrentSession(): Promise<void> {
  const sessionId = await currentSessionId();
  if (sessionId) await endSession(sessionId);
}

/** Gives the browser the cookie of a session that has just been opened. */
export async function signIn(sessionId: string): Promise<SignedInUser | undefined> {
  await endCurrentSession();
  await nextAuth.signIn("credentials", { sessionId, redirect: false, redirectTo: "/" });
  // next-auth throws for only some of its failures. It logs the others and returns normally.
  if ((await currentSessionId()) !== sessionId) throw new Error("next-auth set no session cookie.");
  return userOfSession(sessionId);
}

export async function signOut(): Promise<void> {
  await endCurrentSession();
  await nextAuth.signOut({ redirect: false, redirectTo: "/" });
}
