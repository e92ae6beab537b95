import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { type BulkResult, SKIP_REASONS } from "@/lib/records/bulk/schema";
import type { BulkKind } from "./bulk-dialog";

export function BulkReport({
  result,
  kind,
  path,
}: {
  result: BulkResult;
  /** Unknown for a job that was started before the page was opened. */
  kind: BulkKind | undefined;
  path: string;
}): ReactNode {
  const t = useTranslations("records.bulk.report");
  const { changed, unchanged, skipped } = result;
  const reasons = SKIP_REASONS.filter((reason) => skipped[reason].count > 0);
  return (
    <Notice
      tone={reasons.length > 0 ? "warning" : "success"}
      title={t("changed", { count: changed, kind: kind ?? "other" })}
    >
      {unchanged > 0 && <p>{t("unchanged", { count: unchanged })}</p>}
      {reasons.map((reason) => {
        const { count, ids } = skipped[reason];
        return (
          <details key={reason} open={count <= 10}>
            <summary>{t(reason, { count })}</summary>
            <p className="flex flex-wrap gap-x-2 pl-4 tabular-nums">
              {ids.map((id) =>
                reason === "missing" ? (
                  <span key={id}>#{id}</span>
                ) : (
                  <Link key={id} href={`${path}/records/${id}`} className="link min-w-6">
                    #{id}
                  </Link>
                ),
              )}
              {count > ids.length && t("more", { count: count - ids.length })}
            </p>
          </details>
        );
      })}
    </Notice>
  );
}
