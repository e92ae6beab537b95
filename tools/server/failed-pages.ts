import { AsyncLocalStorage } from "node:async_hooks";
import type { IncomingMessage, ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { asRefusal } from "@/lib/errors/database";
import { isOvertaken, READ_TRIES } from "@/lib/errors/overtaken";
import type { Refusal } from "@/lib/errors/refusal";
import { copierOf, forgetAnswer } from "./answer-anew";
import type { Handler } from "./http";
import { sendUnavailablePage } from "./unavailable-page";

const NO_PAGE = /^\/(api|_next)\//;

interface Rendering {
  /** What kept the page from being made, if it will pass. */
  obstacle?: Refusal;
}

const renderings = new AsyncLocalStorage<Rendering>();

/** Takes an error that Next.js reports while it makes a page. */
export function notePageError(error: unknown): void {
  const [rendering, refusal] = [renderings.getStore(), asRefusal(error)];
  if (rendering && refusal?.kind === "unavailable") rendering.obstacle ??= refusal;
}

/** Keeps back an answer that `mayFail` at its first byte. At its end `decide` may `send` it. */
function holdBack(
  response: ServerResponse,
  mayFail: () => boolean,
  decide: (send: () => void) => void,
): void {
  const { flushHeaders, write, end } = response;
  const held: (() => void)[] = [];
  const holding = (send: (...parts: never[]) => unknown, result: () => unknown) => {
    return (...parts: never[]) => {
      if (held.length === 0 && (response.headersSent || !mayFail())) {
        return send.apply(response, parts);
      }
      held.push(() => send.apply(response, parts));
      return result();
    };
  };
  Object.assign(response, {
    flushHeaders: holding(flushHeaders, () => {}),
    write: holding(write, () => true),
    end: holding(end, () => {
      Object.assign(response, { flushHeaders, write, end });
      decide(() => {
        for (const step of held) step();
      });
      return response;
    }),
  });
}

/**
 * Whatever a page throws, Next.js answers 500, and draws the message in the browser. This makes the
 * page again if a change of its dataset overtook it, and answers 503 if the database is away.
 */
export function withFailedPages(handle: Handler): Handler {
  function answer(request: IncomingMessage, response: ServerResponse, tries: number) {
    const copy = copierOf(request);
    const isRead = request.method === "GET" || request.method === "HEAD";
    // The router in the browser gets status 200, and an error anywhere in the body.
    const forRouter = isRead && request.headers.rsc !== undefined;
    const rendering: Rendering = {};

    async function finish(send: () => void): Promise<void> {
      // Next.js does not wait for its own report of an error.
      await setImmediate();
      const { obstacle } = rendering;
      if (!obstacle) return send();
      forgetAnswer(response);
      if (!isRead || !isOvertaken(obstacle) || tries === READ_TRIES) {
        return sendUnavailablePage(copy(), response, obstacle);
      }
      response.statusCode = 200;
      await answer(copy(), response, tries + 1);
    }

    return new Promise<void>((resolve, reject) => {
      const mayFail = () => forRouter || response.statusCode >= 400 || Boolean(rendering.obstacle);
      let finishing: Promise<void> | undefined;
      holdBack(response, mayFail, (send) => {
        finishing = finish(send).catch(reject);
      });
      // Next.js may return once it has called `end`. A failure after that must still be answered.
      renderings
        .run(rendering, () => handle(request, response))
        .then(() => finishing)
        .then(resolve, reject);
    });
  }
  return (request, response) =>
    NO_PAGE.test(request.url ?? "") ? handle(request, response) : answer(request, response, 1);
}
