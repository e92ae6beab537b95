import { Refusal } from "@/lib/base/errors/refusal";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { userOfCookies } from "./cookie";

const READS = ["GET", "HEAD", "OPTIONS"];

function hostOf(address: string | null | undefined): string | undefined {
  return address && URL.canParse(address) ? new URL(address).host : undefined;
}

/**
 * Checks Sec-Fetch-Site, or else Origin. Browsers send the former only over TLS and to localhost,
 * but the latter with every write.
 */
function comesFromThisSite(headers: Headers): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site === "same-origin";
  const origin = hostOf(headers.get("origin"));
  const forwarded = headers.get("x-forwarded-host")?.split(",")[0]?.trim();
  const own = [headers.get("host"), forwarded, hostOf(process.env.DATACAMP_BASE_URL)];
  return origin !== undefined && own.includes(origin);
}

/**
 * The actor of a request's session cookie, for a route handler that our own pages call. A browser
 * may add the cookie to another site's request (CSRF), so a write with the cookie is refused unless
 * it comes from this site.
 */
export async function actorOfRequest(request: Request): Promise<Actor> {
  const user = await userOfCookies(request.headers.get("cookie"));
  if (!user) return VISITOR;
  if (READS.includes(request.method) || comesFromThisSite(request.headers)) return user.actor;
  throw new Refusal("forbidden", "foreign_origin");
}
