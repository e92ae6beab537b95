import { setting } from "@/lib/environment";
import type { Locale } from "@/lib/i18n/texts";

/** Never built from a request's Host header, by which a stranger could have a link sent to them. */
function siteLink(path: string): string {
  return setting("DATACAMP_BASE_URL") + path;
}

export function passwordLink(token: string, locale: Locale): string {
  return siteLink(`/${locale}/password/reset?token=${token}`);
}

export function setupLink(token: string): string {
  return siteLink(`/setup?token=${token}`);
}
