"use client";

import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { ActionButton } from "@/app/_ui/form/action-button";
import { Notice } from "@/app/_ui/notice";
import { ProgressBar } from "@/app/_ui/progress-bar";
import { cancelJobAction, type JobStatus, readJobAction } from "./actions";

const POLL_MILLISECONDS = 500;
const WAITING: JobStatus = {
  state: "queued",
  done: 0,
  total: null,
  cancelRequested: false,
  result: null,
};

const isOver = ({ state }: JobStatus): boolean => state !== "queued" && state !== "running";

/**
 * Polls a job until it ends. A failed request is simply tried again, since the job runs on
 * regardless.
 */
function useJobStatus(id: number, onEnd: (status: JobStatus) => void): JobStatus {
  const locale = useLocale();
  const [status, setStatus] = useState(WAITING);
  const end = useEffectEvent(onEnd);
  useEffect(() => {
    let watching = true;
    async function poll(): Promise<void> {
      const answer = await readJobAction({ id }, locale).catch(() => undefined);
      if (!watching) return;
      const gone =
        answer?.ok === false && ["not_found", "unauthenticated", "forbidden"].includes(answer.kind);
      const now = answer?.ok ? answer.data : undefined;
      if (gone) return setStatus({ ...WAITING, state: "failed", reason: answer.message });
      if (now) setStatus(now);
      if (now && isOver(now)) return end(now);
      setTimeout(() => watching && poll(), POLL_MILLISECONDS);
    }
    void poll();
    return () => {
      watching = false;
    };
  }, [id, locale]);
  return status;
}

/**
 * Shows a background job's progress, a button to cancel it, and the reason if it failed. When the
 * job ends, the page is refreshed and shows the result itself. Needs the messages `records.job`.
 */
export function JobProgress({
  jobId,
  label,
  unit = "items",
  onEnd,
}: {
  jobId: number;
  label: string;
  /** `percent` for a job that counts bytes or steps, which mean little to a reader. */
  unit?: "items" | "percent";
  /** Called when the job ends, instead of refreshing the page. */
  onEnd?: (status: JobStatus) => void;
}): ReactNode {
  const t = useTranslations("records.job");
  const router = useRouter();
  const status = useJobStatus(jobId, onEnd ?? (() => router.refresh()));
  const { state, done, total, cancelRequested, reason } = status;
  if (state === "cancelled") return <Notice>{t("cancelled")}</Notice>;
  if (state === "failed") {
    return (
      <Notice tone="danger" title={t("failed")}>
        {reason}
      </Notice>
    );
  }
  const figures = total ? t(unit, { done, total, share: done / total }) : undefined;
  const waiting = state === "queued" ? t("queued") : figures;
  return (
    <div className="flex items-end gap-4">
      <div className="min-w-0 flex-1">
        <ProgressBar
          label={label}
          value={total ? done : undefined}
          max={total ?? undefined}
          detail={cancelRequested ? t("cancelling") : waiting}
        />
      </div>
      <ActionButton
        action={cancelJobAction}
        input={{ id: jobId }}
        size="small"
        disabled={cancelRequested || state === "done"}
      >
        {t("cancel")}
      </ActionButton>
    </div>
  );
}
