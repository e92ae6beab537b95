import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { localize } from "@/lib/base/i18n/texts";
import { recentImports } from "@/lib/import/batches/list-imports";
import { shownFileName } from "@/lib/import/file-name";
import type { Actor } from "@/lib/model/access/actor";
import { importPath } from "../imports/_parts/paths";
import { ImportBadge } from "../imports/_parts/status-badge";
import { Byline } from "./byline";
import { Panel, RECENT } from "./panel";

export async function RecentImports({ actor }: { actor: Actor }): Promise<ReactNode> {
  const [t, locale, imports] = await Promise.all([
    getTranslations("admin.dashboard.imports"),
    getLocale(),
    recentImports(actor, RECENT),
  ]);
  const items = imports.map(({ id, title, fileName, dataset, status, ...batch }) => ({
    key: id,
    href: importPath(id),
    label: title || shownFileName(fileName, locale),
    detail: (
      <>
        {dataset && `${localize(dataset.title, locale)} · `}
        <Byline author={batch.author} at={batch.createdAt} />
      </>
    ),
    mark: <ImportBadge status={status} undoneAt={batch.undoneAt} />,
  }));
  return <Panel title={t("title")} empty={t("none")} items={items} />;
}
