import { getToken } from "next-auth/jwt";
import { portalSecret, secretFingerprint } from "@/lib/accounts/sign-in/portal-secret";
import { type SignedInUser, userOfSession } from "@/lib/accounts/sign-in/sessions";

/** Browsers share cookies between ports, so portals side by side each need a name of their own. */
export function sessionCookieName(): string {
  return `datacamp-session-${secretFingerprint()}`;
}

/** The session id in a Cookie header. The session may well have ended. */
export async function sessionIdOf(cookie: string | null): Promise<string | undefined> {
  if (!cookie) return undefined;
  // Only the cookie is passed on: next-auth would take an API key's header for a token of its own.
  const req = { headers: { cookie } };
  const token = await getToken({ req, secret: portalSecret(), cookieName: sessionCookieName() });
  return token?.sub;
}

export async function userOfCookies(cookie: string | null): Promise<SignedInUser | undefined> {
  const sessionId = await sessionIdOf(cookie);
  return sessionId ? userOfSession(sessionId) : undefined;
}
