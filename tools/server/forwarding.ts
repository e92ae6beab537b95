import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { BlockList } from "node:net";
import { clientAddress, isProxy, networkOf } from "./client-address";

const FORWARDING = /^(x-forwarded-|forwarded$|x-real-ip$|x-request-id$)/;
/** By these, one part of the server tells another what it has established. */
const INTERNAL = /^x-datacamp-/;
const REQUEST_ID = /^[\w.:=-]{8,128}$/;

/** A proxy that is not configured. Next.js forwards to itself too, but then with our own header. */
export function isFromUnknownProxy(
  headers: IncomingHttpHeaders,
  peer: string,
  proxies: BlockList,
): boolean {
  const forwarded = "x-forwarded-for" in headers && !("x-datacamp-address" in headers);
  return forwarded && !isProxy(peer, proxies);
}

/** Drops what only a proxy of ours may say, and names the client. Returns the request's id. */
export function vetHeaders(headers: IncomingHttpHeaders, peer: string, proxies: BlockList): string {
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
