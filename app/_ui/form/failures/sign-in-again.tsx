"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";

/** Opens a new tab, so that the page with what was typed stays as it is. */
export function SignInAgain(): ReactNode {
  const t = useTranslations("frame.ui.form");
  const locale = useLocale();
  return t.rich("signInAgain", {
    link: (text) => (
      <a
        href={`/${locale}/login`}
        target="_blank"
        rel="noopener"
        className="underline underline-offset-3"
      >
        {text}
      </a>
    ),
  });
}
