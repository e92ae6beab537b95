import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { EmptyState } from "@/app/_ui/empty-state";
import { Link } from "@/app/_ui/link";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { datasetPath } from "@/lib/site/paths";
import { DatasetBadges, Updated } from "./dataset-labels";

export function DatasetList({ entries }: { entries: CatalogueEntry[] }): ReactNode {
  const t = useTranslations("catalogue");
  const locale = useLocale();
  return (
    <ul className="divide-y rounded-lg border bg-surface">
      {entries.map(({ view: { dataset }, counts }) => (
        <li key={dataset.id} className="flex gap-x-10 gap-y-2 p-4 max-sm:flex-col sm:px-6 sm:py-5">
          <div className="min-w-0 flex-1">
            <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
              <h3 className="min-w-0 text-[1.0625rem] font-semibold">
                <Link href={datasetPath(dataset)} className="link-quiet">
                  {localize(dataset.title, locale)}
                </Link>
              </h3>
              <DatasetBadges dataset={dataset} />
            </div>
            <p className="mt-1 line-clamp-3 text-sm/6 text-muted empty:hidden">
              {localize(dataset.description, locale)}
            </p>
          </div>
          <p className="flex shrink-0 flex-wrap gap-x-4 text-sm/6 text-muted sm:flex-col sm:text-right">
            <span className="font-medium text-ink">
              {t("records", { count: counts.published })}
            </span>
            <Updated dataset={dataset} />
          </p>
        </li>
      ))}
    </ul>
  );
}

export function NoDatasets(): ReactNode {
  const t = useTranslations("catalogue.empty");
  return (
    <EmptyState title={t("title")}>
      <p>{t("text")}</p>
      <code className="mt-3 inline-block rounded-md bg-sunken px-3 py-1.5 text-ink">
        datacamp load data.csv <span className="whitespace-nowrap">--dataset my_data</span>{" "}
        <span className="whitespace-nowrap">--publish</span>
      </code>
    </EmptyState>
  );
}
