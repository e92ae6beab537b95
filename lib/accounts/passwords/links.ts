import { siteLink } from "@/lib/base/environment";
import type { Locale } from "@/lib/base/i18n/texts";

export function passwordLink(token: string, locale: Locale): string {
  return siteLink(`/${locale}/password/reset?token=${token}`);
}

export function setupLink(token: string): string {
  return siteLink(`/setup?token=${token}`);
}
