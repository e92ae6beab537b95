import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SearchField } from "@/app/_ui/inputs/search-field";
import { Link } from "@/app/_ui/link";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import type { SiteTexts } from "@/lib/site/texts";
import { publishedTotals } from "../_catalogue/totals";

export function Hero({ site, entries }: { site: SiteTexts; entries: CatalogueEntry[] }): ReactNode {
  const t = useTranslations();
  const format = useFormatter();
  const totals = publishedTotals(entries);
  return (
    <div className="band -mt-6 mb-12 grid grid-cols-1 items-center gap-12 py-12 sm:-mt-8 sm:py-20 lg:grid-cols-[minmax(0,1fr)_19rem]">
      <div className="max-w-3xl">
        <h1 className="text-4xl font-semibold tracking-tight text-balance sm:text-5xl">
          {t("catalogue.home.title")}
        </h1>
        <p className="mt-5 mb-8 whitespace-pre-line text-on-band-muted sm:text-lg">
          {site.introduction}
        </p>
        <SearchField
          large
          action={`/${useLocale()}/search`}
          label={t("frame.search.label")}
          placeholder={t("search.placeholder")}
          submit={t("frame.search.submit")}
        />
        <p className="mt-3 text-sm text-on-band-muted">
          {t("catalogue.home.hint")}{" "}
          <Link
            href="/search/help"
            className="whitespace-nowrap text-on-band underline underline-offset-3"
          >
            {t("frame.footer.searchHelp")}
          </Link>
        </p>
        <ul className="mt-6 flex flex-wrap gap-2 text-sm font-medium empty:hidden">
          {site.pages.map(({ href, label }) => (
            <li key={href} className="min-w-0">
              <Link
                href={href}
                className="block rounded-md border border-on-band/30 px-3 py-1.5 hover:bg-on-band/10"
              >
                {label}
              </Link>
            </li>
          ))}
        </ul>
      </div>
      <ul className="flex flex-wrap gap-x-12 gap-y-7 border-on-band/15 lg:flex-col lg:border-l lg:py-2 lg:pl-10">
        {(["records", "datasets"] as const).map((name) => (
          <li key={name} className="text-sm text-on-band-muted">
            <span className="block text-3xl font-semibold tracking-tight text-on-band sm:text-4xl">
              {format.number(totals[name])}
            </span>{" "}
            {t(`catalogue.home.${name}`, { count: totals[name] })}
          </li>
        ))}
      </ul>
    </div>
  );
}
