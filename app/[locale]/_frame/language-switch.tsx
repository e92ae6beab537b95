"use client";

import { useSearchParams } from "next/navigation";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { usePathname } from "@/app/_i18n/navigation";
import { LOCALES, type Locale } from "@/lib/i18n/texts";

/** Each in its own language, for those who cannot read the present one. */
export const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", sk: "Slovensky" };

export function LanguageSwitch({ label }: { label: string }): ReactNode {
  const current = useLocale();
  const path = usePathname().replace(/^\/$/, "");
  const query = useSearchParams().toString();
  return (
    <nav aria-label={label} className="flex gap-3">
      {LOCALES.map((locale) => (
        <a
          key={locale}
          href={`/${locale}${path}${query && `?${query}`}`}
          lang={locale}
          hrefLang={locale}
          aria-current={locale === current || undefined}
          className="py-1.5 text-muted hover:text-ink hover:underline aria-[current]:font-semibold aria-[current]:text-ink"
        >
          {LANGUAGE_NAMES[locale]}
        </a>
      ))}
    </nav>
  );
}
