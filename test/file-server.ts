import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";

/** A server on loopback, which notes every connection and request. Assign `answer` to change it. */
export async function startFileServer(answer: RequestListener = (_, response) => response.end()) {
  const seen = { answer, connections: 0, requests: [] as IncomingMessage[] };
  const servers: Server[] = [];
  async function listen(port: number, address: string): Promise<number> {
    const server = createServer((request, response) => {
      seen.requests.push(request);
      seen.answer(request, response);
    });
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
  return Object.assign(seen, { port, host: `127.0.0.1:${port}`, close });
}

export type FileServer = Awaited<ReturnType<typeof startFileServer>>;
