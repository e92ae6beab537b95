import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import type { Actor } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { COUNTED_RECORDS, recentChanges } from "@/lib/records/history/recent-changes";
import { datasetPath, recordPath, tablePath } from "@/lib/site/paths";
import { Byline } from "./byline";
import { Panel, RECENT } from "./panel";

export async function WaitingForReview({
  entries,
}: {
  entries: CatalogueEntry[];
}): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const items = entries
    .filter(({ counts }) => counts.new > 0)
    .sort((a, b) => b.counts.new - a.counts.new)
    .map(({ view: { dataset }, counts }) => ({
      key: dataset.id,
      href: tablePath(dataset, { ...ALL_RECORDS, statuses: ["new"] }),
      label: localize(dataset.title, locale),
      mark: <Badge tone="accent">{t("catalogue.records", { count: counts.new })}</Badge>,
    }));
  return (
    <Panel
      title={t("admin.dashboard.waiting.title")}
      empty={t("admin.dashboard.waiting.none")}
      items={items}
    />
  );
}

export async function RecentChanges({
  actor,
  entries,
}: {
  actor: Actor;
  entries: CatalogueEntry[];
}): Promise<ReactNode> {
  const views = entries.map(({ view }) => view);
  const [t, locale, changes] = await Promise.all([
    getTranslations("admin.dashboard.changes"),
    getLocale(),
    recentChanges(actor, views, RECENT),
  ]);
  const items = changes.map(({ id, at, author, view: { dataset }, records, firstRecordId }) => ({
    key: id,
    href: records === 1 ? recordPath(dataset, firstRecordId) : datasetPath(dataset),
    label: t(records > COUNTED_RECORDS ? "uncounted" : "counted", {
      count: Math.min(records, COUNTED_RECORDS),
      id: String(firstRecordId),
      dataset: localize(dataset.title, locale),
    }),
    detail: <Byline author={author} at={at} />,
  }));
  return <Panel title={t("title")} empty={t("none")} items={items} />;
}
