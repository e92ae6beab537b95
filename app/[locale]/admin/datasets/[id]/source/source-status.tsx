import { RefreshCw } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { JobProgress } from "@/app/_jobs/job-progress";
import { Card } from "@/app/_ui/card";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { AuthorLabel } from "@/app/_ui/values/author";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Locale } from "@/lib/base/i18n/texts";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { formatMoment } from "@/lib/model/values/format";
import { lastImportOf, type SourceState } from "@/lib/sources/state";
import { importPath } from "../../../imports/_parts/paths";
import { removeSourceAction, runSourceAction } from "./actions";

interface Props {
  view: DatasetView;
  source: SourceState;
}

/**
 * Formats a time in UTC, in which schedules are set. Other times are shown in the server's time
 * zone.
 */
function inUtc(moment: Date, locale: Locale): string {
  const shifted = new Date(moment.getTime() + moment.getTimezoneOffset() * 60_000);
  return `${formatMoment(shifted, locale)} UTC`;
}

async function Outcome({
  source: { running, jobId, failure, dropped },
}: Props): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("sources.status"), getLocale()]);
  if (jobId) return <JobProgress key={jobId} jobId={jobId} label={t("running")} unit="percent" />;
  if (running) return <Notice>{t("runningForAnother")}</Notice>;
  if (!failure) return dropped && <Notice>{t("dropped")}</Notice>;
  const when = formatMoment(failure.at, locale);
  return (
    <Notice tone="danger" title={t("failed", { when })}>
      <p className="wrap-anywhere">{describeProblem(failure.problem, locale)}</p>
      {failure.problem.badValues?.map(({ line, column, value, problem }) => (
        <p key={`${line} ${column}`} className="wrap-anywhere">
          {t("badValue", { line, column, value })} {describeProblem(problem, locale)}
        </p>
      ))}
    </Notice>
  );
}

export async function SourceStatus({ view, source }: Props): Promise<ReactNode> {
  const [t, locale, last] = await Promise.all([
    getTranslations("sources.status"),
    getLocale(),
    lastImportOf(view, source),
  ]);
  const { refreshedAt, nextRunAt, running } = source;
  const input = { datasetId: view.dataset.id };
  const unchanged =
    !source.held && !source.dropped && last && refreshedAt && refreshedAt > last.createdAt;
  return (
    <Card title={t("title")}>
      <div className="flex flex-col gap-5">
        <Outcome view={view} source={source} />
        <Facts>
          <Fact label={t("host")}>
            <span className="wrap-anywhere">{source.host}</span>
          </Fact>
          <Fact label={t("refreshed")}>
            {refreshedAt ? <TimeAgo moment={refreshedAt} /> : t("never")}
            {unchanged && ` · ${t("unchanged")}`}
          </Fact>
          {last && (
            <Fact label={t("lastImport")}>
              <Link href={importPath(last.id)} className="link">
                {formatMoment(last.createdAt, locale)}
              </Link>
              {` · ${last.undoneAt ? t("undone") : t("counts", last.counts)}`}
            </Fact>
          )}
          <Fact label={t("next")}>{nextRunAt ? inUtc(nextRunAt, locale) : t("byHand")}</Fact>
          <Fact label={t("owner")}>
            <AuthorLabel author={source.owner} />
          </Fact>
        </Facts>
        <div className="flex flex-wrap justify-between gap-2">
          {can(view, "import_from_file") && (
            <ActionButton action={runSourceAction} input={input} disabled={running}>
              <RefreshCw />
              {t("run")}
            </ActionButton>
          )}
          <ConfirmButton
            action={removeSourceAction}
            input={input}
            label={t("remove")}
            title={t("removeTitle")}
            variant="quiet"
          >
            {t("removeText")}
          </ConfirmButton>
        </div>
      </div>
    </Card>
  );
}
