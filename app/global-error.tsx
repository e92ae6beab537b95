"use client";

import "@/app/_ui/styles/theme.css";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { FIRST_LOCALE, isLocale } from "@/lib/base/i18n/texts";
import en from "@/messages/en/frame.json";
import sk from "@/messages/sk/frame.json";
import { ErrorScreen } from "./[locale]/_frame/error-screen";

const TEXTS = { en: en.error, sk: sk.error };

/** The error page for when the root layout itself fails. */
export default function GlobalError(): ReactNode {
  const named = usePathname().split("/")[1];
  const locale = isLocale(named) ? named : FIRST_LOCALE;
  const { title, text, retry } = TEXTS[locale];
  return (
    <html lang={locale}>
      <body>
        <title>{title}</title>
        <main className="page-width">
          <ErrorScreen status={500} title={title} text={text}>
            <Button variant="primary" onClick={() => location.reload()}>
              {retry}
            </Button>
          </ErrorScreen>
        </main>
      </body>
    </html>
  );
}
