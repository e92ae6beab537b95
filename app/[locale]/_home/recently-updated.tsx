import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { formatDay } from "@/lib/model/values/format";
import { datasetPath } from "@/lib/site/paths";

const SHOWN = 5;

export function RecentlyUpdated({ entries }: { entries: CatalogueEntry[] }): ReactNode {
  const t = useTranslations("catalogue.home");
  const locale = useLocale();
  const datasets = entries
    .map(({ view }) => view.dataset)
    .sort((a, b) => b.updatedAt.getTime() - a.updatedAt.getTime())
    .slice(0, SHOWN);
  return (
    <section>
      <h2 className="heading mb-4">{t("recent")}</h2>
      <ol className="*:border-t *:py-3">
        {datasets.map((dataset) => (
          <li key={dataset.id}>
            <time dateTime={dataset.updatedAt.toISOString()} className="block text-sm text-muted">
              {formatDay(dataset.updatedAt, locale)}
            </time>
            <Link href={datasetPath(dataset)} className="link-quiet font-medium">
              {localize(dataset.title, locale)}
            </Link>
          </li>
        ))}
      </ol>
    </section>
  );
}
