"use client";

import { useSearchParams } from "next/navigation";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { withLanguage } from "@/app/_i18n/paths";
import { usePath } from "@/app/_i18n/use-path";
import { CONVENTIONS } from "@/lib/i18n/conventions";
import { LOCALES } from "@/lib/i18n/texts";

export function LanguageSwitch({ label }: { label: string }): ReactNode {
  const current = useLocale();
  const path = usePath();
  const query = useSearchParams().toString();
  return (
    <nav aria-label={label} className="flex gap-3">
      {LOCALES.map((locale) => (
        <a
          key={locale}
          href={withLanguage(locale, query ? `${path}?${query}` : path)}
          lang={locale}
          hrefLang={locale}
          aria-current={locale === current || undefined}
          className="py-1.5 text-muted hover:text-ink hover:underline aria-[current]:font-semibold aria-[current]:text-ink"
        >
          {CONVENTIONS[locale].name}
        </a>
      ))}
    </nav>
  );
}
