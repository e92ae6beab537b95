import { getToken } from "next-auth/jwt";
import { portalSecret, secretFingerprint } from "@/lib/accounts/sign-in/portal-secret";
import { type SignedInUser, userOfSession } from "@/lib/accounts/sign-in/sessions";

/** Browsers share cookies between ports, so each portal on one host needs its own cookie name. */
export function sessionCookieName(): string {
  return `datacamp-session-${secretFingerprint()}`;
}

/** The session id in a Cookie header. This does not check that the session is still open. */
export async function sessionIdOf(cookie: string | null): Promise<string | undefined> {
  if (!cookie) return undefined;
  // Only the cookie is passed on, because next-auth would mistake an API key in the Authorization
  // header for one of its own tokens.
  const req = { headers: { cookie } };
  const token = await getToken({ req, secret: portalSecret(), cookieName: sessionCookieName() });
  return token?.sub;
}

export async function userOfCookies(cookie: string | null): Promise<SignedInUser | undefined> {
  const sessionId = await sessionIdOf(cookie);
  return sessionId ? userOfSession(sessionId) : undefined;
}
