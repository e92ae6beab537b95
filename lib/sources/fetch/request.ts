import { lookup } from "node:dns";
import http, { type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { unescape as decode } from "node:querystring";
import { Refusal } from "@/lib/base/errors/refusal";
import { bareHost } from "./address";
import { addressRefused, addressRule } from "./url";

export interface RequestOptions {
  headers: OutgoingHttpHeaders;
  /** The longest silence, from the first attempt to connect to the last byte. */
  idleMilliseconds: number;
  signal: AbortSignal;
}

/**
 * A DNS lookup that returns only permitted addresses. The socket connects to its result without
 * another lookup, so a host cannot pass the check with one address and connect with another (DNS
 * rebinding).
 */
function guardedLookup(url: URL): LookupFunction {
  const permits = addressRule(url);
  return (host, options, answer) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return answer(error, []);
      const permitted = found.filter(({ address }) => permits(address));
      const [first] = permitted;
      if (!first) answer(addressRefused(url), []);
      else if (options.all) answer(null, permitted);
      else answer(null, first.address, first.family);
    });
}

/** One GET of a URL from `checkedUrl`, on a connection of its own. */
export function request(url: URL, options: RequestOptions): Promise<IncomingMessage> {
  const { headers, idleMilliseconds, signal } = options;
  const { username, password } = url;
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    const sent = (url.protocol === "https:" ? https : http).get({
      host: bareHost(url),
      port: url.port,
      path: url.pathname + url.search,
      auth: username || password ? `${decode(username)}:${decode(password)}` : undefined,
      agent: false,
      lookup: guardedLookup(url),
      timeout: idleMilliseconds,
      headers,
      signal,
    });
    sent.on("timeout", () => {
      const params = { host: url.host, seconds: idleMilliseconds / 1000 };
      (response ?? sent).destroy(new Refusal("unavailable", "source_silent", params));
    });
    sent.on("error", reject);
    sent.on("response", (received) => {
      response = received;
      // An error reaches whoever reads the body. This empty listener keeps it from being unhandled
      // before then.
      resolve(received.on("error", () => {}));
    });
  });
}
