import { withoutLanguage } from "@/app/_i18n/paths";

/** proxy.ts puts the page's own path and query here, for the way back from signing in. */
export const PATH_HEADER = "x-datacamp-path";

const SITE = "http://site.invalid";
const AUTH_PATHS = /^\/(login|sign-up|setup|password)(\/|$)/;

export function isAuthPath(path: string): boolean {
  return AUTH_PATHS.test(path);
}

/** The page of this site that `wanted` names, without its language. Else the home page. */
export function returnPath(wanted: unknown): string {
  if (typeof wanted !== "string" || !wanted.startsWith("/") || !URL.canParse(wanted, SITE)) {
    return "/";
  }
  const url = new URL(wanted, SITE);
  const path = withoutLanguage(url.pathname);
  const usable = url.origin === SITE && !path.startsWith("//") && !isAuthPath(path);
  return usable ? path + url.search + url.hash : "/";
}

/** The address of a page for getting in that leads back to `from`. */
export function authPath(page: "/login" | "/sign-up" | "/password", from: unknown): string {
  const next = returnPath(from);
  return next === "/" ? page : `${page}?${new URLSearchParams({ next })}`;
}
