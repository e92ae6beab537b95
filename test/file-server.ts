import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import type { Certificate } from "./certificates";

/**
 * A server on loopback, which notes every connection and request. Assign `answer` to change it.
 * With a certificate it speaks HTTPS.
 */
export async function startFileServer(
  answer: RequestListener = (_, response) => response.end(),
  certificate?: Certificate,
) {
  const seen = { answer, connections: 0, requests: [] as IncomingMessage[] };
  const servers: Server[] = [];
  async function listen(port: number, address: string): Promise<number> {
    const listener: RequestListener = (request, response) => {
      seen.requests.push(request);
      seen.answer(request, response);
    };
    const server = certificate ? createSecureServer(certificate, listener) : createServer(listener);
    servers.push(server.on("connection", () => seen.connections++).unref());
    await once(server.listen(port, address), "listening");
    return (server.address() as AddressInfo).port;
  }
  const port = await listen(0, "127.0.0.1");
  // `localhost` may mean this one too, where the machine has it.
  await listen(port, "::1").catch(() => {});
  function close() {
    for (const server of servers) server.close().closeAllConnections();
  }
  const host = `127.0.0.1:${port}`;
  const origin = `${certificate ? "https" : "http"}://${host}`;
  return Object.assign(seen, { port, host, origin, close });
}

export type FileServer = Awaited<ReturnType<typeof startFileServer>>;
