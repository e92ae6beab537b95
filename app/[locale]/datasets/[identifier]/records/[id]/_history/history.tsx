import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { Card } from "@/app/_ui/card";
import { findField } from "@/lib/access/view";
import { getHistory, type HistoryEntry } from "@/lib/records/history";
import { formatMoment } from "@/lib/values/format";
import { BatchLink } from "../../../_editing/batch-link";
import { RestoreButton } from "../../_editing/lazy";
import { addressOf, mayChange } from "../../_editing/record-tools";
import type { ShownRecord } from "../page-record";
import { Differences } from "./differences";

function Author({ user }: NonNullable<HistoryEntry["curation"]>): ReactNode {
  const t = useTranslations("records.history");
  return <span>{user ? (user.name ?? t("closedAccount")) : t("command")}</span>;
}

function Entries({ entries, ...shown }: ShownRecord & { entries: HistoryEntry[] }): ReactNode {
  const t = useTranslations("records.history");
  const locale = useLocale();
  const { view } = shown;
  const versions = entries.filter(
    ({ event, differences }) =>
      event === "created" || differences.some(({ name }) => findField(view, name)),
  );
  const restorable = mayChange(shown, "edit_record") ? versions.slice(0, -1) : [];
  const items = entries.map((entry, place) => {
    const { event, at, differences, curation } = entry;
    return (
      <li key={place} className="py-3 first:pt-0 last:pb-0">
        <div className="flex flex-wrap items-center justify-between gap-x-4">
          <p className="flex min-w-0 flex-wrap gap-x-3 text-sm/6 text-muted">
            <span className="font-medium text-ink">{t(`events.${event}`)}</span>
            <time dateTime={at}>{formatMoment(new Date(at), locale)}</time>
            {curation && <Author {...curation} />}
            {curation?.batch && <BatchLink view={view} {...curation.batch} />}
          </p>
          {curation && restorable.includes(entry) && (
            <RestoreButton address={addressOf(shown)} changeId={curation.changeId} />
          )}
        </div>
        {differences.length > 0 && <Differences view={view} differences={differences} />}
      </li>
    );
  });
  const list = <ol className="divide-y">{items.reverse()}</ol>;
  return (
    <Card title={t("title")}>
      {restorable.length > 0 ? (
        <ClientMessages only={["records.tools"]}>{list}</ClientMessages>
      ) : (
        list
      )}
    </Card>
  );
}

/** The latest change comes first. Visitors get none for a record that was never corrected. */
export async function History(shown: ShownRecord): Promise<ReactNode> {
  const entries = await getHistory(shown.view, shown.record.id);
  const worthShowing = entries.some(({ event }) => event !== "published");
  return worthShowing && <Entries entries={entries} {...shown} />;
}
