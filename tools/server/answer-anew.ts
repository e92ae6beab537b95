import { IncomingMessage, type ServerResponse } from "node:http";

/** Set by the server before any answer. */
const KEPT = ["x-request-id", "connection"];

/** Makes copies of a request without a body. Call it first: Next.js changes a request as it goes. */
export function copierOf(
  { method, url, socket, headers }: IncomingMessage,
  added: Record<string, string> = {},
): () => IncomingMessage {
  const original = { ...headers, ...added };
  return () => {
    const copy = new IncomingMessage(socket);
    Object.assign(copy, { method, url, headers: { ...original }, complete: true }).push(null);
    return copy;
  };
}

/** For a response of which nothing was sent. */
export function forgetAnswer(response: ServerResponse): void {
  for (const name of response.getHeaderNames()) {
    if (!KEPT.includes(name)) response.removeHeader(name);
  }
  // Each answer adds its own listeners.
  response.setMaxListeners(response.getMaxListeners() * 2);
}
