import { siteLink } from "@/lib/environment";
import type { Locale } from "@/lib/i18n/texts";

export function passwordLink(token: string, locale: Locale): string {
  return siteLink(`/${locale}/password/reset?token=${token}`);
}

export function setupLink(token: string): string {
  return siteLink(`/setup?token=${token}`);
}
