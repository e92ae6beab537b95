"use client";

import { useSearchParams } from "next/navigation";
import { useLocale } from "next-intl";
import type { MouseEvent, ReactNode } from "react";
import { LANGUAGE_CHANGE } from "@/app/_i18n/language-change";
import { withLanguage } from "@/app/_i18n/paths";
import { usePath } from "@/app/_i18n/use-path";
import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import { LOCALES } from "@/lib/base/i18n/texts";

export function LanguageSwitch({
  label,
  question,
}: {
  label: string;
  question: string;
}): ReactNode {
  const current = useLocale();
  const path = usePath();
  const query = useSearchParams().toString();
  function askIfUnsaved(click: MouseEvent): void {
    // With these keys the link opens elsewhere, and this page stays.
    if (click.ctrlKey || click.metaKey || click.shiftKey) return;
    const losesNothing = dispatchEvent(new Event(LANGUAGE_CHANGE, { cancelable: true }));
    if (!losesNothing && !confirm(question)) click.preventDefault();
  }
  return (
    <nav aria-label={label} className="flex gap-3">
      {LOCALES.map((locale) => (
        <a
          key={locale}
          href={withLanguage(locale, query ? `${path}?${query}` : path)}
          onClick={askIfUnsaved}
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
