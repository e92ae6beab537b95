// The HTTP server: listens, gives each request an id and a line in the log, and stops gracefully.
// What answers the requests is in site.ts.

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { reasonOf } from "@/db/startup-error";
import { setting } from "@/lib/base/environment";
import { Refusal } from "@/lib/base/errors/refusal";
import { inRequest, log } from "@/lib/base/log";
import { proxyList } from "./client-address";
import { isFromUnknownProxy, sanitizeHeaders } from "./forwarding";
import { logWhenOver } from "./request-log";

const IDLE_SOCKET_MILLISECONDS = 10 * 60_000;

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Listener {
  url: string;
  port: number;
  /** Requests wait until this is called. */
  answerWith(handler: Handler): void;
  /** Takes no new requests, and gives those under way DATACAMP_STOP_SECONDS to finish. */
  close(): Promise<void>;
}

function urlOf(host: string, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}

export async function listen(host: string, wantedPort: number): Promise<Listener> {
  const proxies = proxyList(setting("DATACAMP_TRUSTED_PROXIES"));
  const logsAll = setting("DATACAMP_LOG_REQUESTS") === "all";
  const graceMilliseconds = setting("DATACAMP_STOP_SECONDS") * 1000;
  let warned = false;
  let answerWith: Listener["answerWith"] = () => {};
  const handler = new Promise<Handler>((resolve) => {
    answerWith = resolve;
  });

  // An upload may take hours, so a request has no time limit as long as bytes flow. Keep-alive lasts
  // longer than a proxy's usual 60 s, or the proxy could send a request into a socket as we close it.
  const timeouts = { requestTimeout: 0, headersTimeout: 60_000, keepAliveTimeout: 75_000 };
  const server: Server = createServer(timeouts, async (request, response) => {
    const peer = request.socket.remoteAddress ?? "";
    if (!warned && isFromUnknownProxy(request.headers, peer, proxies)) {
      warned = true;
      log.warn({ peer }, "Forwarding headers are ignored unless from DATACAMP_TRUSTED_PROXIES");
    }
    const id = sanitizeHeaders(request.headers, peer, proxies);
    response.setHeader("X-Request-Id", id);
    if (!server.listening) response.setHeader("Connection", "close");
    logWhenOver(request, response, logsAll);
    try {
      const handle = await handler;
      await inRequest(id, () => handle(request, response));
    } catch (err) {
      log.error({ err, request: id }, "A request failed");
      // Break the connection, so that the client cannot take half a download for a whole one.
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    }
  }).setTimeout(IDLE_SOCKET_MILLISECONDS);

  await once(server.listen(wantedPort, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const code = error.code === "EADDRINUSE" ? "port_taken" : "cannot_listen";
    throw new Refusal("unavailable", code, { host, port: wantedPort, reason: reasonOf(error) });
  });
  const { port } = server.address() as AddressInfo;

  async function close(): Promise<void> {
    const sweep = setInterval(() => server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => server.closeAllConnections(), graceMilliseconds);
    await once(server.close(), "close");
    clearInterval(sweep);
    clearTimeout(deadline);
  }
  return { url: urlOf(host, port), port, answerWith, close };
}
