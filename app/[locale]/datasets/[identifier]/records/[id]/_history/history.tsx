import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { Card } from "@/app/_ui/card";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { AuthorLabel } from "@/app/_ui/values/author";
import { findField } from "@/lib/model/access/view";
import { formatMoment } from "@/lib/model/values/format";
import { getHistory, type HistoryEntry } from "@/lib/records/history/history";
import { recordPath } from "@/lib/site/paths";
import { BatchLink } from "../../../_editing/batch-link";
import { RestoreButton } from "../../_editing/lazy";
import { mayChange, recordRefOf } from "../../_editing/record-tools";
import type { RecordInView } from "../page-record";
import { Differences } from "./differences";

const ENTRIES_A_PAGE = 20;

interface Props extends RecordInView {
  /** The page number from the URL. It may be NaN or out of range. */
  page: number;
}

function Author({ user }: NonNullable<HistoryEntry["curation"]>): ReactNode {
  return (
    <span>
      <AuthorLabel author={user} />
    </span>
  );
}

function Entries({
  entries,
  page: asked,
  ...recordInView
}: Props & { entries: HistoryEntry[] }): ReactNode {
  const t = useTranslations("records.history");
  const locale = useLocale();
  const { view, record } = recordInView;
  const pages = Math.ceil(entries.length / ENTRIES_A_PAGE);
  const page = Math.min(Math.max(Math.trunc(asked) || 1, 1), pages);
  const onPage = entries.toReversed().slice((page - 1) * ENTRIES_A_PAGE, page * ENTRIES_A_PAGE);
  const versions = entries.filter(
    ({ event, differences }) =>
      event === "created" || differences.some(({ name }) => findField(view, name)),
  );
  const restorable = mayChange(recordInView, "edit_record") ? versions.slice(0, -1) : [];
  const items = onPage.map((entry, place) => {
    const { event, at, differences, curation } = entry;
    return (
      <li key={place} className="py-3 first:pt-0 last:pb-0">
        <div className="flex flex-wrap items-center justify-between gap-x-4">
          <p className="flex min-w-0 flex-wrap gap-x-3 text-sm/6 text-muted">
            <span className="font-medium text-ink">
              {t(`events.${curation?.undo ? "undone" : event}`)}
            </span>
            <time dateTime={at}>{formatMoment(new Date(at), locale)}</time>
            {curation && <Author {...curation} />}
            {curation?.batch && <BatchLink view={view} {...curation.batch} />}
          </p>
          {curation && restorable.includes(entry) && (
            <RestoreButton recordRef={recordRefOf(recordInView)} changeId={curation.changeId} />
          )}
        </div>
        {differences.length > 0 && <Differences view={view} differences={differences} />}
      </li>
    );
  });
  const list = <ol className="divide-y">{items}</ol>;
  return (
    <Card
      title={
        <span id="history" className="scroll-mt-10">
          {t("title")}
        </span>
      }
    >
      {restorable.length > 0 ? (
        <ClientMessages only={["records.tools"]}>{list}</ClientMessages>
      ) : (
        list
      )}
      <div className="mt-4 empty:hidden">
        <Pagination
          page={page}
          pages={pages}
          href={(to) => `${recordPath(view.dataset, record.id)}?history=${to}#history`}
        />
      </div>
    </Card>
  );
}

/**
 * A record's history, latest change first. Visitors see none for a record that was never corrected.
 */
export async function History(recordInView: Props): Promise<ReactNode> {
  const entries = await getHistory(recordInView.view, recordInView.record.id);
  const worthShowing = entries.some(({ event }) => event !== "published");
  return worthShowing && <Entries entries={entries} {...recordInView} />;
}
