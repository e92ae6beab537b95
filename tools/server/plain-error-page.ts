// The error page of last resort: it needs neither Next.js nor the database, and loads nothing else.

import type { ServerResponse } from "node:http";
import { describeProblem } from "@/lib/base/errors/describe";
import { RETRY_SECONDS, type Refusal } from "@/lib/base/errors/refusal";
import { PLAIN_PAGE_HEADERS, plainPage } from "@/lib/base/http/plain-page";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/base/i18n/texts";

/** The language that a page's address starts with, if any. */
export function localeOfPath(url = ""): Locale | undefined {
  const named = url.split(/[/?]/)[1];
  return isLocale(named) ? named : undefined;
}

function explain(outage: Refusal | undefined, locale: Locale): string {
  const { unavailable, error } = MESSAGES[locale].frame;
  if (!outage) return error.text;
  return outage.code === "disk_full" ? unavailable.diskFull : describeProblem(outage, locale);
}

/** Answers 503 for an outage, else 500. */
export function sendPlainErrorPage(
  response: ServerResponse,
  { locale = FIRST_LOCALE, sentForm }: { locale: Locale | undefined; sentForm: boolean },
  outage: Refusal | undefined,
): void {
  const { unavailable, error } = MESSAGES[locale].frame;
  const [status, title] = outage ? [503, unavailable.title] : [500, error.title];
  const texts = [explain(outage, locale), ...(sentForm ? [unavailable.posted] : [])];
  const links = [{ href: "", label: error.retry }];
  response.writeHead(status, {
    ...PLAIN_PAGE_HEADERS,
    ...(outage && { "Retry-After": RETRY_SECONDS }),
  });
  response.end(plainPage({ locale, status, title, texts, links }));
}
