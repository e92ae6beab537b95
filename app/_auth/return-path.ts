// The `next` parameter, which brings a user back to the page that they were on after signing in.

import { withoutLanguage } from "@/app/_i18n/paths";

/**
 * proxy.ts puts the request's path and query in this header, so that server components can read
 * them.
 */
export const PATH_HEADER = "x-datacamp-path";

const SITE = "http://site.invalid";
const AUTH_PATHS = /^\/(login|sign-up|setup|password)(\/|$)/;

export function isAuthPath(path: string): boolean {
  return AUTH_PATHS.test(path);
}

/**
 * Returns `wanted` as a path of this site, without its language. Another site, a sign-in page or
 * anything invalid gives the home page, which prevents an open redirect.
 */
export function returnPath(wanted: unknown): string {
  if (typeof wanted !== "string" || !wanted.startsWith("/") || !URL.canParse(wanted, SITE)) {
    return "/";
  }
  const url = new URL(wanted, SITE);
  const path = withoutLanguage(url.pathname);
  const usable = url.origin === SITE && !path.startsWith("//") && !isAuthPath(path);
  return usable ? path + url.search + url.hash : "/";
}

/** The path of the sign-in, sign-up or forgotten-password page, with a way back to `from`. */
export function authPath(page: "/login" | "/sign-up" | "/password", from: unknown): string {
  const next = returnPath(from);
  return next === "/" ? page : `${page}?${new URLSearchParams({ next })}`;
}
