import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { TimeAgo } from "@/app/_ui/time-ago";
import type { Actor } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";
import { describeProblem } from "@/lib/errors/describe";
import { localize } from "@/lib/i18n/texts";
import { openBatches } from "@/lib/import/loaders/open";
import { failingSources } from "@/lib/sources/state";
import { describePath } from "../datasets/_parts/paths";
import { DATASET_TABS } from "../datasets/_parts/tabs";
import { importPath } from "../imports/_parts/paths";
import { ImportBadge } from "../imports/_parts/status-badge";
import { Byline } from "./byline";
import { Panel } from "./panel";

/** Sources that fail and batches that loaders have left open. Each panel shows only if it has any. */
export async function Feeding({
  actor,
  entries,
}: {
  actor: Actor;
  entries: { view: DatasetView }[];
}): Promise<ReactNode> {
  const views = entries.map(({ view }) => view);
  const [t, locale, failing, open] = await Promise.all([
    getTranslations("sources.dashboard"),
    getLocale(),
    failingSources(actor, views),
    openBatches(actor),
  ]);
  const failures = failing.map(({ view: { dataset }, at, problem }) => ({
    key: dataset.id,
    href: describePath(dataset, DATASET_TABS.source.path),
    label: localize(dataset.title, locale),
    detail: (
      <span className="wrap-anywhere">
        <TimeAgo moment={at} /> · {describeProblem(problem, locale)}
      </span>
    ),
    mark: <Badge tone="danger">{t("failed")}</Badge>,
  }));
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
      {failures.length > 0 && <Panel title={t("failing")} empty="" items={failures} />}
      {batches.length > 0 && <Panel title={t("open")} empty="" items={batches} />}
    </>
  );
}
