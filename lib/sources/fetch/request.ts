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
 * The socket connects to what this returns and looks nothing up again, so a name cannot answer
 * with one address for the check and another for the connection.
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
      // Whoever reads the body meets its error. Until then it must not count as unhandled.
      resolve(received.on("error", () => {}));
    });
  });
}
