import { defineRouting } from "next-intl/routing";
import { FIRST_LOCALE, LOCALES } from "@/lib/base/i18n/texts";

export const routing = defineRouting({
  locales: LOCALES,
  defaultLocale: FIRST_LOCALE,
  // next-intl would build these links from the Host header, which is wrong behind a reverse proxy.
  alternateLinks: false,
});
