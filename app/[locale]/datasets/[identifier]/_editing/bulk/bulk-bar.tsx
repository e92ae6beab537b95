"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { JobStatus } from "@/app/_jobs/actions";
import { JobProgress } from "@/app/_jobs/job-progress";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { ActionButton } from "@/app/_ui/form/action-button";
import type { NamedField } from "@/lib/dictionary/reading/named-fields";
import type { BulkOutcome } from "@/lib/records/bulk/bulk";
import type { BulkResult } from "@/lib/records/bulk/schema";
import { countMatchingAction } from "../actions";
import type { FormField } from "../form-field";
import { BulkDialog, type BulkKind } from "./bulk-dialog";
import { BulkReport } from "./bulk-report";
import { useSelection } from "./use-selection";

/** The bar above the table for bulk changes. It shows the selection, the buttons and the result. */
export function BulkBar({
  dataset,
  path,
  query,
  shownIds,
  total,
  kinds,
  fields,
  named,
  runningJob,
}: {
  dataset: number;
  path: string;
  query: string;
  shownIds: number[];
  /** Undefined when the table stopped counting. */
  total: number | undefined;
  kinds: BulkKind[];
  fields: FormField[];
  /**
   * The id and identifier of each field, so that the server can follow a field that is renamed
   * meanwhile.
   */
  named: NamedField[];
  runningJob: number | undefined;
}): ReactNode {
  const t = useTranslations("records");
  const router = useRouter();
  const { selection, select } = useSelection(`${query} ${shownIds}`);
  const [asked, setAsked] = useState<BulkKind>();
  const [done, setDone] = useState<{ kind: BulkKind | undefined }>();
  const [outcome, setOutcome] = useState<BulkOutcome | undefined>(
    runningJob ? { jobId: runningJob } : undefined,
  );
  const count = (selection && ("ids" in selection ? selection.ids.length : selection.count)) ?? 0;
  const whole = useRef<HTMLDivElement>(null);
  // After a change the bar takes the focus, because the button that opened the dialog is disabled
  // by then.
  useEffect(() => {
    if (done) whole.current?.focus({ preventScroll: true });
  }, [done]);

  function started(next: BulkOutcome): void {
    setDone({ kind: asked });
    setAsked(undefined);
    select();
    setOutcome(next);
  }
  function ended({ state, result }: JobStatus): void {
    if (state === "done") setOutcome({ result: result as BulkResult });
    router.refresh();
  }
  return (
    <div
      ref={whole}
      tabIndex={-1}
      className="mb-3 space-y-3 outline-none empty:hidden print:hidden"
    >
      {outcome && "result" in outcome && (
        <BulkReport result={outcome.result} kind={done?.kind} path={path} />
      )}
      {outcome && "jobId" in outcome && (
        <JobProgress
          key={outcome.jobId}
          jobId={outcome.jobId}
          label={t("bulk.working")}
          onEnd={ended}
        />
      )}
      {shownIds.length > 0 && (
        <section
          aria-label={t("bulk.title")}
          className={classes(
            "flex flex-wrap items-center gap-x-2 gap-y-1.5 rounded-lg border px-3 py-1.5 text-sm",
            count > 0 ? "border-accent/30 bg-accent-soft" : "text-muted",
          )}
        >
          <span aria-live="polite">{t("bulk.selected", { count })}</span>
          {!(selection && "query" in selection) && count !== total && (
            <ActionButton
              action={countMatchingAction}
              input={{ dataset, query }}
              onSuccess={(found) => {
                select({ query, count: found });
                whole.current?.focus({ preventScroll: true });
              }}
              variant="quiet"
              size="small"
            >
              {total === undefined ? t("bulk.selectMatching") : t("bulk.selectAll", { total })}
            </ActionButton>
          )}
          {count > 0 && (
            <Button variant="quiet" size="small" onClick={() => select()}>
              {t("bulk.clear")}
            </Button>
          )}
          <div
            className={classes("flex flex-wrap gap-1.5 md:ml-auto", count === 0 && "max-md:hidden")}
          >
            {kinds.map((kind) => (
              <Button key={kind} size="small" disabled={count === 0} onClick={() => setAsked(kind)}>
                {t(`moves.${kind}`)}
              </Button>
            ))}
          </div>
        </section>
      )}
      {asked && selection && (
        <BulkDialog
          {...{ dataset, selection, count, fields, named }}
          kind={asked}
          onStarted={started}
          onClose={() => setAsked(undefined)}
        />
      )}
    </div>
  );
}
