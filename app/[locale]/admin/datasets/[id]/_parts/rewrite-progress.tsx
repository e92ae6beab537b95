import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { JobProgress } from "@/app/_jobs/job-progress";
import { Card } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { latestFieldJob } from "@/lib/dictionary/fields/field-job";
import type { DatasetView } from "@/lib/model/access/view";

/**
 * Shows the progress of the user's field change that is rewriting the records, and for a while
 * afterwards its outcome.
 */
export async function RewriteProgress({ view }: { view: DatasetView }): Promise<ReactNode> {
  const job = await latestFieldJob(view);
  if (!job) return null;
  const t = await getTranslations("dictionary.fields");
  const progress = (
    <JobProgress key={job.id} jobId={job.id} label={t("rewriting")} unit="percent" />
  );
  return (
    <div className="mb-5">
      {job.state === "done" && <Notice tone="success">{t("rewritten")}</Notice>}
      {(job.state === "failed" || job.state === "cancelled") && progress}
      {(job.state === "queued" || job.state === "running") && (
        <Card>
          {progress}
          <p className="mt-3 text-sm text-muted">{t("rewritingText")}</p>
        </Card>
      )}
    </div>
  );
}
