import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { AccountBar } from "./account-bar";
import { LanguageSwitch } from "./language-switch";
import { Logo } from "./logo";
import { MainMenu } from "./main-menu";
import { SiteSearch } from "./site-search";

export function Masthead({ name }: { name: string }): ReactNode {
  const t = useTranslations("frame");
  const menu = [
    { href: "/datasets", label: t("menu.datasets") },
    { href: "/search", label: t("menu.search") },
  ];
  return (
    <header className="border-b bg-surface print:hidden">
      <div className="border-b bg-sunken text-[0.8125rem]">
        <div className="page-width flex min-h-9 items-center justify-between gap-x-4">
          <LanguageSwitch label={t("language")} question={t("languageQuestion")} />
          <AccountBar />
        </div>
      </div>
      <div className="page-width flex flex-wrap items-center gap-x-8 max-sm:justify-between max-sm:gap-x-4">
        <Link href="/" className="flex min-w-0 items-center gap-2.5 py-3">
          <Logo />
          <span className="truncate text-lg font-semibold tracking-tight">{name}</span>
        </Link>
        <MainMenu label={t("menu.label")} items={menu} />
        <SiteSearch label={t("search.label")} submit={t("search.submit")} />
      </div>
    </header>
  );
}
