import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { JobProgress } from "@/app/_jobs/job-progress";
import { Card } from "@/app/_ui/card";
import { Link } from "@/app/_ui/link";
import { ProgressBar } from "@/app/_ui/progress-bar";
import { AuthorLabel } from "@/app/_ui/values/author";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { localize } from "@/lib/base/i18n/texts";
import type { ImportDetails } from "@/lib/import/batches/get-import";
import { shownFileName } from "@/lib/import/file-name";
import type { Actor } from "@/lib/model/access/actor";
import { formatMoment } from "@/lib/model/values/format";
import { datasetPath } from "@/lib/site/paths";
import { describeWarnings } from "../../_parts/describe-warnings";
import { fileSize } from "../../_parts/file-size";
import { Warnings } from "../../_parts/warnings";
import { Mend } from "../_mend/mend";
import { OpenBatch } from "../_open/open-batch";
import { BadValues } from "./bad-values";
import { Failed } from "./failed";
import { Result } from "./result";
import { Undone } from "./undone";

export interface ImportProps {
  actor: Actor;
  importDetails: ImportDetails;
}

function InProgress({ importDetails: { status, jobId } }: ImportProps): ReactNode {
  const t = useTranslations("import.run");
  const named = status === "comparing" || status === "publishing" || status === "undoing";
  const label = t(named ? status : "importing");
  return (
    <Card>
      {jobId ? (
        <JobProgress key={jobId} jobId={jobId} label={label} unit="percent" />
      ) : (
        <ProgressBar label={label} />
      )}
      <p className="mt-4 text-sm text-muted">{t(jobId ? "mayLeave" : "ofAnother")}</p>
    </Card>
  );
}

function ImportFacts({ importDetails }: ImportProps): ReactNode {
  const [t, locale] = [useTranslations("import.facts"), useLocale()];
  const { dataset, source, createdAt } = importDetails;
  return (
    <Card title={t("title")}>
      <Facts>
        <Fact label={t("file")}>
          <span className="wrap-anywhere">{shownFileName(importDetails.fileName, locale)}</span>
          {importDetails.fileSize !== null && ` · ${fileSize(importDetails.fileSize, locale)}`}
        </Fact>
        {dataset && (
          <Fact label={t("dataset")}>
            <Link href={datasetPath(dataset)} className="link">
              {localize(dataset.title, locale)}
            </Link>
          </Fact>
        )}
        {source && (
          <Fact label={t("source")}>
            <span className="wrap-anywhere">{source}</span>
          </Fact>
        )}
        <Fact label={t("who")}>
          <AuthorLabel author={importDetails.author} />
        </Fact>
        <Fact label={t("when")}>{formatMoment(createdAt, locale)}</Fact>
        {importDetails.undoneBy && (
          <Fact label={t("undoneBy")}>
            <AuthorLabel author={importDetails.undoneBy} />
          </Fact>
        )}
      </Facts>
    </Card>
  );
}

/** The import wizard's last step, which remains as the import's own page. */
export function Run(props: ImportProps): ReactNode {
  const locale = useLocale();
  const { status, undo, warnings, hasRejectedRows } = props.importDetails;
  const mends = status === "done" && !undo && hasRejectedRows;
  const Finished = undo ? Undone : Result;
  const Unfinished = status === "open" ? OpenBatch : InProgress;
  const Outcome = status === "done" ? Finished : status === "failed" ? Failed : Unfinished;
  return (
    <div className="flex flex-col gap-5">
      <Outcome {...props} />
      <Warnings {...describeWarnings(warnings, locale)} />
      {mends ? <Mend {...props} /> : <BadValues {...props} />}
      <ImportFacts {...props} />
    </div>
  );
}
