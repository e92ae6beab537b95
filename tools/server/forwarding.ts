// Removes the request headers that a client could forge, before anything else reads them.

import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { BlockList } from "node:net";
import { clientAddress, isProxy, networkOf } from "./client-address";

const FORWARDING = /^(x-forwarded-|forwarded$|x-real-ip$|x-request-id$)/;
/** Headers that the server sets for the site, such as the client's address. None is accepted from outside. */
const INTERNAL = /^x-datacamp-/;
const REQUEST_ID = /^[\w.:=-]{8,128}$/;

/**
 * Whether the request came through a proxy that is missing from DATACAMP_TRUSTED_PROXIES. Next.js also
 * forwards requests to its own port, but those carry our address header.
 */
export function isFromUnknownProxy(
  headers: IncomingHttpHeaders,
  peer: string,
  proxies: BlockList,
): boolean {
  const forwarded = "x-forwarded-for" in headers && !("x-datacamp-address" in headers);
  return forwarded && !isProxy(peer, proxies);
}

/** Keeps forwarding headers only from a trusted proxy, and sets the client's address and the request's id, which it returns. */
export function sanitizeHeaders(
  headers: IncomingHttpHeaders,
  peer: string,
  proxies: BlockList,
): string {
  const trusted = isProxy(peer, proxies);
  for (const name of Object.keys(headers)) {
    if (INTERNAL.test(name) || (!trusted && FORWARDING.test(name))) delete headers[name];
  }
  const forwardedFor = String(headers["x-forwarded-for"] ?? "");
  headers["x-datacamp-address"] = networkOf(clientAddress(peer, forwardedFor, proxies));
  const given = String(headers["x-request-id"] ?? "");
  const id = REQUEST_ID.test(given) ? given : randomUUID();
  headers["x-request-id"] = id;
  return id;
}
