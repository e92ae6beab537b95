import { actorOfKey } from "@/lib/accounts/actors";
import { Refusal } from "@/lib/base/errors/refusal";
import { countRequest } from "@/lib/base/rate-limit/requests";
import { type Actor, VISITOR } from "@/lib/model/access/actor";

/**
 * Every API key in the request's query or Bearer header. Other schemes, such as a reverse proxy's
 * Basic, are ignored.
 */
function keysOf(request: Request, params: URLSearchParams): Set<string> {
  const bearer = /^bearer(?:\s+(.*))?$/i.exec(request.headers.get("authorization") ?? "");
  return new Set([...params.getAll("api_key"), ...(bearer ? [bearer[1] ?? ""] : [])]);
}

/**
 * Identifies a caller for rate and download limits: by user id, or a visitor by network address.
 */
export function clientOf({ headers }: Request, { userId }: Actor): string {
  return userId === null ? `address ${headers.get("x-datacamp-address")}` : `user ${userId}`;
}

/**
 * Returns the actor of an API request, and counts the request against the rate limit. A wrong key
 * is refused, and never treated as a visitor.
 */
export async function authenticateAndRateLimit(
  request: Request,
  params: URLSearchParams,
): Promise<Actor> {
  const [key, otherKey] = keysOf(request, params);
  const owner = key && otherKey === undefined ? await actorOfKey(key) : undefined;
  await countRequest(clientOf(request, owner ?? VISITOR));
  if (otherKey !== undefined) throw new Refusal("unauthenticated", "keys_differ");
  if (key !== undefined && !owner) throw new Refusal("unauthenticated", "key_invalid");
  return owner ?? VISITOR;
}
