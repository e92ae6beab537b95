import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { describeProblem } from "@/lib/base/errors/describe";
import { localize } from "@/lib/base/i18n/texts";
import { openBatches } from "@/lib/import/loaders/open";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { listSources } from "@/lib/sources/state";
import { adminDatasetPath } from "../datasets/_parts/paths";
import { ADMIN_DATASET_TABS } from "../datasets/_parts/tabs";
import { importPath } from "../imports/_parts/paths";
import { ImportBadge } from "../imports/_parts/status-badge";
import { Byline } from "./byline";
import { Panel } from "./panel";

/** Held editions, failing sources and loaders' open batches. Each panel shows only if it has any. */
export async function SourcePanels({
  actor,
  entries,
}: {
  actor: Actor;
  entries: { view: DatasetView }[];
}): Promise<ReactNode> {
  const views = entries.map(({ view }) => view);
  const [t, locale, sources, open] = await Promise.all([
    getTranslations("sources.dashboard"),
    getLocale(),
    listSources(actor, views),
    openBatches(actor),
  ]);
  const item = ({ dataset }: DatasetView, at: Date, why: string, mark: ReactNode) => ({
    key: dataset.id,
    href: adminDatasetPath(dataset, ADMIN_DATASET_TABS.source.path),
    label: localize(dataset.title, locale),
    detail: (
      <span className="wrap-anywhere">
        <TimeAgo moment={at} /> · {why}
      </span>
    ),
    mark,
  });
  const waiting = sources.flatMap(({ view, held }) => {
    const [first, ...others] = held?.reasons ?? [];
    if (!held || !first) return [];
    const more = others.length > 0 ? ` ${t("more", { count: others.length })}` : "";
    const mark = <Badge tone="warning">{t("heldBadge")}</Badge>;
    return item(view, held.heldAt, describeProblem(first, locale) + more, mark);
  });
  const failures = sources.flatMap(({ view, failure }) => {
    const mark = <Badge tone="danger">{t("failed")}</Badge>;
    return failure ? item(view, failure.at, describeProblem(failure.problem, locale), mark) : [];
  });
  const batches = open.map((batch) => ({
    key: batch.id,
    href: importPath(batch.id),
    label: batch.title || t("untitled", { id: String(batch.id) }),
    detail: (
      <>
        {batch.dataset && `${localize(batch.dataset.title, locale)} · `}
        <Byline author={batch.author} at={batch.createdAt} />
      </>
    ),
    mark: <ImportBadge {...batch} />,
  }));
  return (
    <>
      {waiting.length > 0 && <Panel title={t("held")} empty="" items={waiting} />}
      {failures.length > 0 && <Panel title={t("failing")} empty="" items={failures} />}
      {batches.length > 0 && <Panel title={t("open")} empty="" items={batches} />}
    </>
  );
}
