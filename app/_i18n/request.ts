import { getRequestConfig } from "next-intl/server";
import { MESSAGES, type Messages } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/base/i18n/texts";

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

// The language comes from the header that proxy.ts sets. Unlike a root param, it also reaches
// server actions and the page for unknown addresses.
export default getRequestConfig(async ({ requestLocale }) => {
  const requested = await requestLocale;
  const locale = isLocale(requested) ? requested : FIRST_LOCALE;
  return { locale, messages: MESSAGES[locale] };
});
