// The one place where we replace methods of a response. Next.js writes straight to the socket and
// has no hook between making an answer and sending it, so this is the only way to take one back.

import type { ServerResponse } from "node:http";

/** Sends what was held, with the status and headers that the response has by then. */
export type Release = () => void;

/**
 * Runs `answer`, and keeps its output in memory if `shouldHold` is true at its first byte. Resolves
 * when the answer has ended: with nothing if it went to the client, or if the client has left.
 */
export function holdResponse(
  response: ServerResponse,
  shouldHold: () => boolean,
  answer: () => Promise<void>,
): Promise<Release | undefined> {
  const originals = {
    flushHeaders: response.flushHeaders,
    write: response.write,
    end: response.end,
  };
  const held: (() => void)[] = [];

  function isHolding(): boolean {
    return held.length > 0 || (!response.headersSent && shouldHold());
  }

  function holding(method: keyof typeof originals, resultWhenHeld: unknown) {
    return (...parts: unknown[]) => {
      const send = () => Reflect.apply(originals[method], response, parts);
      if (!isHolding()) return send();
      held.push(send);
      return resultWhenHeld;
    };
  }

  function release(): void {
    for (const send of held) send();
  }

  return new Promise((resolve, reject) => {
    const onClose = () => resolve(undefined);
    const end = holding("end", response);
    Object.assign(response.once("close", onClose), {
      flushHeaders: holding("flushHeaders", undefined),
      write: holding("write", true),
      end(...parts: unknown[]) {
        end(...parts);
        Object.assign(response.off("close", onClose), originals);
        resolve(held.length > 0 ? release : undefined);
        return response;
      },
    });
    // Not awaited: Next.js waits until its answer has been sent, which a held one may never be.
    answer().catch((error) => {
      Object.assign(response, originals);
      reject(error);
    });
  });
}

/** Headers that outlive an answer: the server's own, and cookies that a form's action has set. */
const KEPT_HEADERS = ["x-request-id", "connection", "set-cookie"];

/** Makes a response whose answer was held ready for another one. */
export function resetResponse(response: ServerResponse): void {
  for (const name of response.getHeaderNames()) {
    if (!KEPT_HEADERS.includes(name)) response.removeHeader(name);
  }
  response.statusCode = 200;
  // Next.js adds listeners for each answer, which Node.js would report as a leak.
  response.setMaxListeners(response.getMaxListeners() * 2);
}
