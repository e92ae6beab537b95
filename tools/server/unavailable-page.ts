import type { IncomingMessage, ServerResponse } from "node:http";
import { describeProblem } from "@/lib/errors/describe";
import { RETRY_SECONDS, type Refusal } from "@/lib/errors/refusal";
import { PLAIN_PAGE_HEADERS, plainPage } from "@/lib/http/plain-page";
import { MESSAGES } from "@/lib/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/i18n/texts";

function localeOf({ url = "" }: IncomingMessage): Locale {
  const named = url.split(/[/?]/)[1];
  return isLocale(named) ? named : FIRST_LOCALE;
}

/** Stands in for a page that cannot be made just now. It holds nothing from the request. */
export function sendUnavailablePage(
  request: IncomingMessage,
  response: ServerResponse,
  cause: Refusal,
): void {
  const locale = localeOf(request);
  const { unavailable, error } = MESSAGES[locale].frame;
  const texts = [
    cause.code === "disk_full" ? unavailable.diskFull : describeProblem(cause, locale),
    ...(request.method === "POST" ? [unavailable.posted] : []),
  ];
  const links = [{ href: "", label: error.retry }];
  response.writeHead(503, "Service Unavailable", {
    ...PLAIN_PAGE_HEADERS,
    "Retry-After": RETRY_SECONDS,
  });
  response.end(plainPage({ locale, status: 503, title: unavailable.title, texts, links }));
}
