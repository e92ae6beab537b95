import { cookies, headers } from "next/headers";
import NextAuth, { type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import {
  endSession,
  SESSION_SECONDS,
  type SignedInUser,
  userOfSession,
} from "@/lib/accounts/sessions";
import { authSecret, sessionCookieName, sessionIdOf } from "./cookie";

// next-auth is only called from actions, with none of its routes served, so its own address does not
// matter. Without this it would make one of the forwarding headers, and fail on some.
process.env.AUTH_URL = "http://localhost";

async function config(): Promise<NextAuthConfig> {
  const name = sessionCookieName();
  // The browser's Origin says whether it speaks TLS, whatever stands between it and us.
  const secure = (await headers()).get("origin")?.startsWith("https:") ?? false;
  return {
    secret: authSecret(),
    trustHost: true,
    useSecureCookies: secure,
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    // next-auth takes every cookie whose name starts like the session's for a piece of its token.
    cookies: { sessionToken: { name }, callbackUrl: { name: `return-${name}` } },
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

export async function presentSessionId(): Promise<string | undefined> {
  return sessionIdOf((await cookies()).toString());
}

async function endPresentSession(): Promise<void> {
  const sessionId = await presentSessionId();
  if (sessionId) await endSession(sessionId);
}

/** Gives the browser the cookie of a session that has just been opened. */
export async function signIn(sessionId: string): Promise<SignedInUser | undefined> {
  await endPresentSession();
  await nextAuth.signIn("credentials", { sessionId, redirect: false, redirectTo: "/" });
  return userOfSession(sessionId);
}

export async function signOut(): Promise<void> {
  await endPresentSession();
  await nextAuth.signOut({ redirect: false, redirectTo: "/" });
}
