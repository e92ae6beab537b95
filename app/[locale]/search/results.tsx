import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { Link } from "@/app/_ui/link";
import { Highlighted } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { SearchGroup, SearchResult } from "@/lib/search/search";
import { datasetPath, searchPath, tablePath } from "@/lib/site/paths";
import { HitGroup } from "./hit-group";

/**
 * Only this many datasets show records. The others appear only as counts in the list beside the
 * results.
 */
const GROUPS_WITH_RECORDS = 20;
const DESCRIPTION_LENGTH = 200;

function MatchingDatasets({ result: { datasets, terms } }: { result: SearchResult }): ReactNode {
  const t = useTranslations("search");
  const locale = useLocale();
  return (
    <section>
      <h2 className="eyebrow mb-3">{t("datasets", { count: datasets.length })}</h2>
      <ul className="grid grid-cols-1 gap-3 sm:grid-cols-2">
        {datasets.map(({ dataset }) => (
          <li
            key={dataset.id}
            className="rounded-lg border bg-surface px-4 py-3 last:odd:col-span-full sm:px-5"
          >
            <Link href={datasetPath(dataset)} className="link-quiet font-semibold">
              <Highlighted text={localize(dataset.title, locale)} terms={terms} />
            </Link>
            <p className="mt-0.5 text-sm/6 text-muted empty:hidden">
              <Highlighted
                text={localize(dataset.description, locale)}
                terms={terms}
                length={DESCRIPTION_LENGTH}
              />
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}

function NoHits({ q, result }: { q: string; result: SearchResult }): ReactNode {
  const t = useTranslations("search.none");
  const { suggestions, datasets } = result;
  // The words found a dataset, so advice on spelling would be out of place.
  if (datasets.length > 0 && suggestions.length === 0) {
    return <p className="text-sm text-muted">{t("title", { q })}</p>;
  }
  const links = suggestions.map((suggestion) => (
    <LinkButton key={suggestion} href={searchPath(suggestion)}>
      {suggestion}
    </LinkButton>
  ));
  return (
    <EmptyState
      title={t("title", { q })}
      action={links.length > 0 ? links : <LinkButton href="/datasets">{t("browse")}</LinkButton>}
    >
      {t(links.length > 0 ? "suggestions" : "advice")}
    </EmptyState>
  );
}

function CountsByDataset({ groups }: { groups: SearchGroup[] }): ReactNode {
  const t = useTranslations("search");
  const [locale, format] = [useLocale(), useFormatter()];
  return (
    <nav aria-label={t("byDataset")}>
      <h2 className="eyebrow mb-3">{t("byDataset")}</h2>
      <ul className="text-sm *:border-t">
        {groups.map(({ plan: { view }, query, total, totalIsExact }) => (
          <li key={view.dataset.id}>
            <Link href={tablePath(view.dataset, query)} className="group flex gap-4 py-2.5">
              <span className="min-w-0 flex-1 text-accent group-hover:underline">
                {localize(view.dataset.title, locale)}
              </span>{" "}
              <span className="text-muted tabular-nums">
                {format.number(total)}
                {!totalIsExact && "+"}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}

export function Results({ q, result }: { q: string; result: SearchResult }): ReactNode {
  const t = useTranslations("search");
  const { groups, datasets } = result;
  const found = { total: groups.reduce((sum, { total }) => sum + total, 0), count: groups.length };
  const exact = groups.every(({ totalIsExact }) => totalIsExact);
  const remaining = groups.length - GROUPS_WITH_RECORDS;
  return (
    <>
      <div className="space-y-8">
        {datasets.length > 0 && <MatchingDatasets result={result} />}
        {groups.length === 0 ? (
          <NoHits q={q} result={result} />
        ) : (
          <section>
            <h2 className="eyebrow mb-3">{t(exact ? "found" : "foundMore", found)}</h2>
            <div className="space-y-5">
              {groups.slice(0, GROUPS_WITH_RECORDS).map((group) => (
                <HitGroup key={group.plan.view.dataset.id} group={group} />
              ))}
              {remaining > 0 && (
                <p className="text-sm text-muted">{t("moreDatasets", { count: remaining })}</p>
              )}
            </div>
          </section>
        )}
      </div>
      {groups.length > 1 && <CountsByDataset groups={groups} />}
    </>
  );
}
