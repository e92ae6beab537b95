import "@/app/_ui/styles/theme.css";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { readFlashNotice } from "@/app/_actions/notice";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { siteTexts } from "@/app/_site/settings";
import { FlashBanner } from "@/app/_ui/form/flash-banner";
import { FONT_CLASSES } from "@/app/_ui/styles/font";
import { Footer } from "./footer";
import { Masthead } from "./masthead";
import { PageLinks } from "./page-links";

/** The document around every page. */
export async function Frame({ children }: { children: ReactNode }): Promise<ReactNode> {
  const locale = await getLocale();
  const [t, site] = await Promise.all([getTranslations("frame"), siteTexts(locale)]);
  return (
    <html lang={locale} className={FONT_CLASSES}>
      <body className="flex min-h-dvh flex-col">
        <ClientMessages only={["frame.error"]}>
          <a
            href="#content"
            className="fixed top-2 left-2 z-50 rounded-md bg-accent px-4 py-2 font-medium text-on-accent not-focus:sr-only"
          >
            {t("skip")}
          </a>
          <PageLinks />
          <Masthead name={site.name} />
          <main id="content" className="page-width flex-1 pt-6 pb-16 sm:pt-8">
            <FlashBanner notice={await readFlashNotice()} />
            {children}
          </main>
          <Footer site={site} />
        </ClientMessages>
      </body>
    </html>
  );
}
