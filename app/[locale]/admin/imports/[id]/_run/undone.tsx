import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { NOT_DELETED } from "@/app/[locale]/datasets/[identifier]/_editing/batch-link";
import { canSomewhere } from "@/lib/model/access/actor";
import { formatDay } from "@/lib/model/values/format";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { recordPath, tablePath } from "@/lib/site/paths";
import type { ImportProps } from "./run";

export function Undone({
  actor,
  importDetails: { id, dataset, keyed, undo, undoneAt },
}: ImportProps): ReactNode {
  const [t, locale] = [useTranslations("import.undone"), useLocale()];
  if (!undo || !undoneAt) return null;
  const { removed, restored, kept, keptIds } = undo;
  const date = formatDay(undoneAt, locale);
  return (
    <Notice title={t("title", { date })}>
      {(removed > 0 || restored === 0) && t("removed", { count: removed })}{" "}
      {restored > 0 && t("restored", { count: restored })} {kept > 0 && t("kept", { count: kept })}
      {dataset && kept > 0 && canSomewhere(actor, "view_hidden_records") && (
        <p className="mt-1 flex flex-wrap gap-x-3">
          {keptIds.map((record) => (
            <Link key={record} href={recordPath(dataset, record)} className="link min-w-6">
              {t("record", { id: String(record) })}
            </Link>
          ))}
          {kept > keptIds.length && !keyed && (
            <Link
              href={tablePath(dataset, { ...ALL_RECORDS, statuses: NOT_DELETED, batch: id })}
              className="link"
            >
              {t("all")}
            </Link>
          )}
        </p>
      )}
    </Notice>
  );
}
