import { POSTED } from "@/app/_actions/posted";
import { withoutLanguage } from "@/app/_i18n/paths";
import { PLAIN_PAGE_HEADERS, plainPage } from "@/lib/base/http/plain-page";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { userOfCookies } from "./cookie";
import { isAuthPath } from "./return-path";

/** Outside the pages for signing in and up, only a signed-in user is offered a form that is posted. */
async function isFormOfEndedSignIn(request: Request): Promise<boolean> {
  const { method, headers, url } = request;
  const isPosted = method === "POST" && !headers.has("next-action");
  if (!isPosted || isAuthPath(withoutLanguage(new URL(url).pathname))) return false;
  // A form from another site comes without the cookie too, and nobody should be urged to resend it.
  if (headers.get("sec-fetch-site") === "cross-site") return false;
  if (await userOfCookies(headers.get("cookie"))) return false;
  // Signing out has no key, and needs no sign-in.
  return (await request.formData()).has(POSTED.key);
}

/**
 * The answer to a form that was posted without JavaScript after its sign-in had ended. The form's own
 * page would lead away to the sign-in page. This one stays, so reloading it sends what was typed again.
 */
export async function endedSignInPage(
  request: Request,
  locale: Locale,
): Promise<Response | undefined> {
  // If the database is down or the body is no form, the page will say so.
  if (!(await isFormOfEndedSignIn(request).catch(() => false))) return undefined;
  const { title, text, link } = MESSAGES[locale].frame.signInEnded;
  const links = [{ href: `/${locale}/login`, label: link, newTab: true }];
  const page = plainPage({ locale, status: 401, title, texts: [text], links });
  return new Response(page, { status: 401, headers: PLAIN_PAGE_HEADERS });
}
