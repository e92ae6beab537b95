import { createHash } from "node:crypto";
import { getToken } from "next-auth/jwt";
import { type SignedInUser, userOfSession } from "@/lib/accounts/sessions";

export function authSecret(): string {
  const secret = process.env.DATACAMP_SECRET;
  if (!secret) throw new Error("DATACAMP_SECRET is not set. Start the site with `datacamp serve`.");
  return secret;
}

/** Browsers share cookies between ports, so portals side by side each need a name of their own. */
export function sessionCookieName(secret: string = authSecret()): string {
  const portal = createHash("sha256").update(`cookie:${secret}`).digest("hex").slice(0, 8);
  return `datacamp-session-${portal}`;
}

/** The session id in a Cookie header. The session may well have ended. */
export async function sessionIdOf(cookie: string | null): Promise<string | undefined> {
  if (!cookie) return undefined;
  // Only the cookie is passed on: next-auth would take an API key's header for a token of its own.
  const req = { headers: { cookie } };
  const token = await getToken({ req, secret: authSecret(), cookieName: sessionCookieName() });
  return token?.sub;
}

export async function userOfCookies(cookie: string | null): Promise<SignedInUser | undefined> {
  const sessionId = await sessionIdOf(cookie);
  return sessionId ? userOfSession(sessionId) : undefined;
}
