import { actorOfKey } from "@/lib/accounts/actors";
import { Refusal } from "@/lib/base/errors/refusal";
import { countRequest } from "@/lib/base/rate-limit/requests";
import { type Actor, VISITOR } from "@/lib/model/access/actor";

/** Every key that the request carries. Other schemes, such as a proxy's Basic, are not ours. */
function keysOf(request: Request, params: URLSearchParams): Set<string> {
  const bearer = /^bearer(?:\s+(.*))?$/i.exec(request.headers.get("authorization") ?? "");
  return new Set([...params.getAll("api_key"), ...(bearer ? [bearer[1] ?? ""] : [])]);
}

/** The name under which limits count a caller. */
export function clientOf({ headers }: Request, { userId }: Actor): string {
  return userId === null ? `address ${headers.get("x-datacamp-address")}` : `user ${userId}`;
}

/** Who calls an API, counted against the rate limit. A wrong key never makes a visitor. */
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
