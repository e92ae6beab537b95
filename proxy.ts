// Runs before every page request. It chooses the language, sets the security headers, and passes
// the request's path on to the server components.

import { type NextRequest, NextResponse } from "next/server";
import createMiddleware from "next-intl/middleware";
import { userOfCookies } from "@/app/_auth/cookie";
import { endedSignInPage } from "@/app/_auth/ended-sign-in";
import { PATH_HEADER } from "@/app/_auth/return-path";
import { routing } from "@/app/_i18n/routing";
import { isLocale, type Locale } from "@/lib/base/i18n/texts";
import { NEW_SITE, readSite } from "@/lib/site/settings";

function contentSecurityPolicy(): string {
  const nonce = btoa(crypto.randomUUID());
  const debugging = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${debugging}`,
    // Bars and charts are sized by style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

async function profileLocale(request: NextRequest): Promise<Locale | undefined> {
  // If the database is down, the page will say so.
  const user = await userOfCookies(request.headers.get("cookie")).catch(() => undefined);
  return user?.locale ?? undefined;
}

function isDecodable(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

/**
 * Redirects a URL without a language to the visitor's language, and gives each page its own CSP
 * nonce.
 */
export async function proxy(request: NextRequest): Promise<Response> {
  // Next.js would answer a malformed path with a 500.
  if (!isDecodable(request.nextUrl.pathname)) return new NextResponse(null, { status: 400 });
  const policy = contentSecurityPolicy();
  // Next.js takes the nonce for its scripts from the request's copy of the header.
  request.headers.set("Content-Security-Policy", policy);
  request.headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  const named = request.nextUrl.pathname.split("/")[1];
  const ended = isLocale(named) && (await endedSignInPage(request, named));
  if (ended) return ended;
  const chosen = isLocale(named) ? named : await profileLocale(request);
  const response = createMiddleware({
    ...routing,
    defaultLocale: chosen ?? (await readSite().catch(() => NEW_SITE)).defaultLocale,
    localeDetection: !chosen || chosen === named,
  })(request);
  response.headers.set("Content-Security-Policy", policy);
  if (process.env.DATACAMP_BASE_URL?.startsWith("https:")) {
    response.headers.set("Strict-Transport-Security", "max-age=31536000");
  }
  return response;
}

// Skips /api, because Next.js truncates a body that passes through here at 10 MB. Also skips
// Next.js's assets and files in the root, such as robots.txt.
export const config = { matcher: "/((?!api/|api$|_next/|[^/]+\\.[a-z]+$).*)" };
