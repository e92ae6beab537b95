import { LOCALES, type Locale } from "@/lib/base/i18n/texts";

const LANGUAGE = new RegExp(`^/(${LOCALES.join("|")})(?=/|$)`);

/** `/datasets` becomes `/en/datasets`, and `/` becomes `/en`. */
export function withLanguage(locale: Locale, address: string): string {
  return `/${locale}${address.replace(/^\/(?=$|[?#])/, "")}`;
}

export function withoutLanguage(path: string): string {
  return path.replace(LANGUAGE, "") || "/";
}
