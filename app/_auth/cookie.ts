import { createHash } from "node:crypto";
import { getToken } from "next-auth/jwt";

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

/** The session id that the request's cookie carries. It may well have ended. */
export async function sessionIdOf(headers: Headers): Promise<string | undefined> {
  const cookie = headers.get("cookie");
  if (!cookie) return undefined;
  // Only the cookie is passed on: next-auth would take an API key's header for a token of its own.
  const req = { headers: { cookie } };
  const token = await getToken({ req, secret: authSecret(), cookieName: sessionCookieName() });
  return token?.sub;
}
