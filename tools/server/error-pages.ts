// Decides what a reader gets when a page fails. Left alone, Next.js answers 500 whatever the cause,
// and sends its 403, 404 and 500 pages as empty documents that scripts fill in. So a failed answer
// is held back, and replaced:
//
// - A read whose view went stale, because the dataset's fields changed, is tried again.
// - An outage, such as an unreachable database, gets 503 and a plain page.
// - An empty 403, 404 or 500 page is replaced by a whole one from app/global-not-found.tsx, the only
//   error page that Next.js renders on the server.

import { AsyncLocalStorage } from "node:async_hooks";
import { IncomingMessage, type ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { asRefusal } from "@/lib/base/errors/database";
import type { Refusal } from "@/lib/base/errors/refusal";
import { isStaleView, READ_TRIES } from "@/lib/base/errors/stale-view";
import { ERROR_PAGE_HEADER } from "@/lib/base/http/error-page";
import { log } from "@/lib/base/log";
import { holdResponse, type Release, resetResponse } from "./hold-response";
import type { Handler } from "./http";
import { localeOfPath, sendPlainErrorPage } from "./plain-error-page";

const NOT_A_PAGE = /^\/(api|_next)\//;
const ERROR_PAGE_STATUSES = [403, 404, 500];
const BODY_HEADERS = ["content-length", "content-type", "transfer-encoding"];

/** One try at answering a request. */
interface Attempt {
  /** Undefined when the answer was not held back. */
  release?: Release;
  /** Why it failed, if the cause is temporary. */
  outage?: Refusal;
}

const currentAttempt = new AsyncLocalStorage<Attempt>();

/** Takes the errors that Next.js reports through instrumentation.ts. */
export function handleRequestError(err: unknown): void {
  const [attempt, refusal] = [currentAttempt.getStore(), asRefusal(err)];
  if (attempt && refusal?.kind === "unavailable") attempt.outage ??= refusal;
  if (!isStaleView(err)) log.error({ err }, "A page failed");
}

/** Makes copies of a request, without its body. Call it first, as Next.js changes the request. */
function copierOf({ method, url, socket, headers }: IncomingMessage) {
  const kept = Object.entries(headers).filter(([name]) => !BODY_HEADERS.includes(name));
  return (addedHeaders: Record<string, string> = {}): IncomingMessage => {
    const copy = Object.assign(new IncomingMessage(socket), {
      method: method === "HEAD" ? "HEAD" : "GET",
      url,
      headers: { ...Object.fromEntries(kept), ...addedHeaders },
      complete: true,
    });
    copy.push(null);
    return copy;
  };
}

function isErrorPage(response: ServerResponse): boolean {
  const isHtml = String(response.getHeader("Content-Type")).startsWith("text/html");
  return isHtml && ERROR_PAGE_STATUSES.includes(response.statusCode);
}

async function answerPage(
  handle: Handler,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const copy = copierOf(request);
  const isRead = request.method === "GET" || request.method === "HEAD";
  const reader = { locale: localeOfPath(request.url), sentForm: request.method === "POST" };
  // The router in the browser gets status 200 at once, and learns of an error later in the body.
  const isForRouter = isRead && request.headers.rsc !== undefined;

  async function attempt(asked: IncomingMessage): Promise<Attempt> {
    const outcome: Attempt = {};
    const mayFail = () => isForRouter || response.statusCode >= 400;
    outcome.release = await holdResponse(response, mayFail, () =>
      currentAttempt.run(outcome, handle, asked, response),
    );
    // Next.js does not wait for `onRequestError`, so an error may be reported just after the end.
    if (outcome.release) await setImmediate();
    return outcome;
  }

  function sendPlainPage(outage: Refusal | undefined): void {
    resetResponse(response);
    sendPlainErrorPage(response, reader, outage);
  }

  let page = await attempt(request);
  for (let tries = 1; tries < READ_TRIES; tries++) {
    if (!page.release || !isRead || !isStaleView(page.outage)) break;
    resetResponse(response);
    page = await attempt(copy());
  }
  if (!page.release) return;
  if (page.outage) return sendPlainPage(page.outage);
  if (request.method === "HEAD" || !isErrorPage(response)) return page.release();

  const status = response.statusCode;
  // Only the plain page warns that what was sent may not have been saved.
  if (status === 500 && (reader.sentForm || !reader.locale)) return sendPlainPage(undefined);
  if (!reader.locale) return page.release();
  resetResponse(response);
  const errorPage = await attempt(copy({ [ERROR_PAGE_HEADER]: String(status) }));
  if (!errorPage.release) return;
  // Next.js gives this page the status 404. Any other means that the site's frame fails too.
  if (errorPage.outage || response.statusCode !== 404) return sendPlainPage(errorPage.outage);
  response.statusCode = status;
  errorPage.release();
}

export function withErrorPages(handle: Handler): Handler {
  return (request, response) =>
    NOT_A_PAGE.test(request.url ?? "")
      ? handle(request, response)
      : answerPage(handle, request, response);
}
