import type { ServerResponse } from "node:http";
import { LOCALES } from "@/lib/i18n/texts";
import { copierOf, forgetAnswer } from "./answer-anew";
import type { Handler } from "./http";

/** next.config.ts rewrites a request with this header to an address that matches no route. */
const MISSING_HEADER = "x-datacamp-missing";
const PAGE = new RegExp(`^/(${LOCALES.join("|")})/`);

function isNotFoundPage(response: ServerResponse): boolean {
  if (response.statusCode !== 404 || response.headersSent) return false;
  return String(response.getHeader("Content-Type")).startsWith("text/html");
}

/** Drops a 404 page unsent, and hands the response over as new. */
function onNotFoundPage(response: ServerResponse, answerAnew: () => void): void {
  const { flushHeaders, write, end } = response;
  const unless = (send: (...parts: never[]) => unknown, instead: () => unknown) => {
    return (...parts: never[]) =>
      isNotFoundPage(response) ? instead() : send.apply(response, parts);
  };
  Object.assign(response, {
    flushHeaders: unless(flushHeaders, () => {}),
    write: unless(write, () => true),
    end: unless(end, () => {
      Object.assign(response, { flushHeaders, write, end });
      forgetAnswer(response);
      answerAnew();
      return response;
    }),
  });
}

/**
 * For a page that calls `notFound()`, Next.js sends an empty body and draws the 404 in the browser.
 * For an address without a route it sends the whole page, so this asks again as for one of those.
 */
export function withWholeNotFound(handle: Handler): Handler {
  return (request, response) => {
    const { method, url = "" } = request;
    if (method !== "GET" || !PAGE.test(url)) return handle(request, response);
    const copy = copierOf(request, { [MISSING_HEADER]: "1" });
    return new Promise((resolve, reject) => {
      onNotFoundPage(response, () => handle(copy(), response).then(resolve, reject));
      handle(request, response).then(resolve, reject);
    });
  };
}
