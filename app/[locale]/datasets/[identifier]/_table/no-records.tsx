import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { describeProblem } from "@/lib/base/errors/describe";
import { isFiltered } from "@/lib/query/plan";
import type { Listing } from "@/lib/records/read/list";
import { datasetPath, searchPath } from "@/lib/site/paths";
import { changedPath } from "./paths";

export function NoRecords({ listing }: { listing: Listing }): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  const { plan, query, total } = listing;
  if (total > 0) {
    const first = <LinkButton href={changedPath(listing, {})}>{t("table.first")}</LinkButton>;
    return <EmptyState title={t("none.pastEnd")} action={first} />;
  }
  if (!query.q && !isFiltered(plan) && query.statuses.length === 0) {
    return <EmptyState title={t("none.yet")}>{t("none.yetText")}</EmptyState>;
  }
  const links = (
    <>
      <LinkButton href={datasetPath(plan.view.dataset)}>{t("problem.all")}</LinkButton>
      {query.q && !plan.notice && (
        <LinkButton href={searchPath(query.q)}>{t("none.everywhere")}</LinkButton>
      )}
    </>
  );
  const reviewing = String(query.statuses) === "new" && query.qualities.length === 0;
  if (reviewing && !query.q && query.conditions.length === 0) {
    return <EmptyState title={t("none.waiting")} action={links} />;
  }
  const advice = t(query.q ? "none.matchText" : "none.filterText");
  return (
    <EmptyState title={t("none.match")} action={links}>
      {plan.notice ? describeProblem(plan.notice, locale) : advice}
    </EmptyState>
  );
}
