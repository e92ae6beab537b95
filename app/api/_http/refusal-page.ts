// Answers a refused download. A person who followed a link in a browser gets an HTML page, and a
// program gets the problem document.

import { describeProblem } from "@/lib/base/errors/describe";
import { PLAIN_PAGE_HEADERS, type PlainPage, plainPage } from "@/lib/base/http/plain-page";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/base/i18n/texts";
import type { ApiFailure } from "./failure";
import { problemResponse } from "./problem";

/** Parameters that apply only to the downloaded file, and are dropped from links back to a page. */
const DOWNLOAD_PARAMETERS = ["escape", "excel", "locale"];

/**
 * Some HTTP libraries accept `text/html` too, but only a browser that navigates also lists XHTML.
 */
function isBrowserNavigation({ method, headers, url }: Request): boolean {
  const hasKey =
    /^bearer/i.test(headers.get("authorization") ?? "") || new URL(url).searchParams.has("api_key");
  const accepted = headers.get("accept") ?? "";
  return method === "GET" && !hasKey && /^text\/html, ?application\/xhtml\+xml/.test(accepted);
}

/** The language in the URL, else that of the referring page, else the browser's. */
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
  // The refusal may come from an ended session, so the page also offers to sign in.
  return [
    { href: `/${locale}/datasets`, label: words.catalogue },
    { href: `/${locale}/login?${new URLSearchParams({ next: origin })}`, label: words.signIn },
  ];
}

/** The reply to a failed download. The page and the problem document have the same status. */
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
