// Handles a form that is posted without JavaScript after the user's session has ended, so that what
// they typed is not lost.

import { POSTED } from "@/app/_actions/posted";
import { withoutLanguage } from "@/app/_i18n/paths";
import { PLAIN_PAGE_HEADERS, plainPage } from "@/lib/base/http/plain-page";
import { MESSAGES } from "@/lib/base/i18n/messages";
import type { Locale } from "@/lib/base/i18n/texts";
import { userOfCookies } from "./cookie";
import { isAuthPath } from "./return-path";

/**
 * Whether this is a form posted by a user whose session has ended. Apart from the sign-in, sign-up,
 * setup and password pages, only signed-in users are offered forms that POST.
 */
async function isFormOfEndedSignIn(request: Request): Promise<boolean> {
  const { method, headers, url } = request;
  const isPosted = method === "POST" && !headers.has("next-action");
  if (!isPosted || isAuthPath(withoutLanguage(new URL(url).pathname))) return false;
  // A form from another site also arrives without the cookie, and we must not invite the user to
  // sign in and send it again.
  if (headers.get("sec-fetch-site") === "cross-site") return false;
  if (await userOfCookies(headers.get("cookie"))) return false;
  // The sign-out form has no idempotency key, and works without a session.
  return (await request.formData()).has(POSTED.key);
}

/**
 * The page for such a form, or undefined for any other request. The form's own page would redirect
 * to the sign-in page and lose the input. This one does not redirect, so the user can sign in from
 * another tab and reload to send the form again.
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
