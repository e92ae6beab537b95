// A person who follows a link to a file gets a refusal as a page. Programs get the problem document.

import { describeProblem } from "@/lib/base/errors/describe";
import { PLAIN_PAGE_HEADERS, type PlainPage, plainPage } from "@/lib/base/http/plain-page";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/base/i18n/texts";
import type { ApiFailure } from "./failure";
import { problemResponse } from "./problem";

/** Parameters of a file that mean nothing to a page. */
const DOWNLOAD_PARAMETERS = ["escape", "excel", "locale"];

/** Some HTTP libraries ask for `text/html` too, but only a browser's window adds XHTML. */
function isBrowserNavigation({ method, headers, url }: Request): boolean {
  const hasKey =
    /^bearer/i.test(headers.get("authorization") ?? "") || new URL(url).searchParams.has("api_key");
  const accepted = headers.get("accept") ?? "";
  return method === "GET" && !hasKey && /^text\/html, ?application\/xhtml\+xml/.test(accepted);
}

/** The language of the address, else of the page that linked to it, else of the browser. */
function localeOf({ headers }: Request, url: URL): Locale {
  const candidates = [
    url.pathname.split("/")[1],
    url.searchParams.get("locale"),
    headers.get("referer")?.split(/[/?]/)[3],
    ...(headers.get("accept-language") ?? "").split(",").map((tag) => tag.trim().slice(0, 2)),
  ];
  return candidates.find(isLocale) ?? FIRST_LOCALE;
}

function nextStepLinks(url: URL, { status, code }: ApiFailure, locale: Locale): PlainPage["links"] {
  const { downloads, frame } = MESSAGES[locale];
  const words = downloads.refused;
  const [, dataset, file = ""] = /\/datasets\/(\w+)\/([^/]+)$/.exec(url.pathname) ?? [];
  const [, importId] = /\/imports\/(\d+)\//.exec(url.pathname) ?? [];
  const view = new URLSearchParams(
    [...url.searchParams].filter(([name]) => !DOWNLOAD_PARAMETERS.includes(name)),
  );
  const query = view.size > 0 ? `?${view}` : "";
  const tab = file.startsWith("aggregate") ? "/chart" : "";
  const origin = dataset
    ? `/datasets/${dataset}${tab}${query}`
    : importId
      ? `/admin/imports/${importId}`
      : "/";
  const back = { href: `/${locale}${origin}`, label: dataset ? words.toDataset : words.back };
  if (code === "sheet_too_many_rows" || code === "sheet_cell_too_long") {
    return [{ href: `export.csv${query}`, label: words.asCsv }, back];
  }
  if (status === 429 || status >= 500) return [{ href: "", label: frame.error.retry }, back];
  if (![401, 403, 404].includes(status)) return [back];
  // What a signed-in editor could download a moment ago is refused once the sign-in has ended.
  return [
    { href: `/${locale}/datasets`, label: words.catalogue },
    { href: `/${locale}/login?${new URLSearchParams({ next: origin })}`, label: words.signIn },
  ];
}

/** The reply to a request for a file that failed, with the same status in either form. */
export function refusedFileResponse(request: Request, failure: ApiFailure): Response {
  if (!isBrowserNavigation(request)) return problemResponse(failure);
  const url = new URL(request.url);
  const locale = localeOf(request, url);
  const { status } = failure;
  const words = MESSAGES[locale].downloads.refused;
  const problems = [failure, ...Object.values(failure.fields)];
  const page = plainPage({
    locale,
    status,
    title: words.title,
    texts:
      status === 401 ? [words.signedOut] : problems.map((each) => describeProblem(each, locale)),
    links: nextStepLinks(url, failure, locale),
  });
  return new Response(page, { status, headers: { ...failure.headers, ...PLAIN_PAGE_HEADERS } });
}
