import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueSection } from "@/lib/dictionary/reading/catalogue";
import { categoryName, categoryPath, datasetPath } from "@/lib/site/paths";
import { DatasetBadges } from "../_catalogue/dataset-labels";

const SHOWN = 6;

function Category({
  section: { category, entries },
  alone,
}: {
  section: CatalogueSection;
  alone: boolean;
}): ReactNode {
  const t = useTranslations("catalogue");
  const locale = useLocale();
  return (
    <section className="min-w-0 rounded-lg border bg-surface px-5 pt-5 pb-2 md:last:odd:col-span-2">
      <h3 className="font-semibold">
        {category ? localize(category.title, locale) : t(alone ? "all" : "other")}
      </h3>
      <p className="mt-1 line-clamp-2 text-sm text-muted empty:hidden">
        {category && localize(category.description, locale)}
      </p>
      <ul className="mt-4 *:border-t *:py-3">
        {entries.slice(0, SHOWN).map(({ view: { dataset }, counts }) => (
          <li key={dataset.id} className="flex items-baseline justify-between gap-4">
            <span className="flex min-w-0 flex-wrap items-center gap-x-2 gap-y-1">
              <Link href={datasetPath(dataset)} className="link-quiet min-w-0 font-medium">
                {localize(dataset.title, locale)}
              </Link>
              <DatasetBadges dataset={dataset} />
            </span>
            <span className="shrink-0 text-sm text-muted">
              {t("records", { count: counts.published })}
            </span>
          </li>
        ))}
        {entries.length > SHOWN && (
          <li>
            <Link href={categoryPath(category)} className="link text-sm">
              {t("home.more", { count: entries.length - SHOWN })}
            </Link>
          </li>
        )}
      </ul>
    </section>
  );
}

export function Categories({ sections }: { sections: CatalogueSection[] }): ReactNode {
  const t = useTranslations("catalogue.home");
  return (
    <section>
      <div className="mb-4 flex flex-wrap items-baseline justify-between gap-x-4">
        <h2 className="heading">{t("categories")}</h2>
        <Link href="/datasets" className="link text-sm">
          {t("catalogue")}
        </Link>
      </div>
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
        {sections.map((section) => (
          <Category
            key={categoryName(section.category)}
            section={section}
            alone={sections.length === 1}
          />
        ))}
      </div>
    </section>
  );
}
