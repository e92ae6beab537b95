import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/app/_ui/badge";
import type { ImportStatus, ImportSummary } from "@/lib/import/batches/list-imports";

const TONES: Partial<Record<string, Tone>> = {
  draft: "warning",
  open: "warning",
  done: "success",
  failed: "danger",
  undone: "neutral",
};

type Progress = Pick<ImportSummary, "status" | "undoneAt">;

/** A page is not rendered anew when a job leaves the queue, so waiting counts as running. */
export function stageOf({
  status,
  undoneAt,
}: Progress): Exclude<ImportStatus, "queued"> | "undone" {
  return undoneAt ? "undone" : status === "queued" ? "running" : status;
}

export function ImportBadge(progress: Progress): ReactNode {
  const t = useTranslations("import.status");
  const shown = stageOf(progress);
  return <Badge tone={TONES[shown] ?? "accent"}>{t(shown)}</Badge>;
}
