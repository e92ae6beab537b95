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

/**
 * The stage to show for an import. "Queued" is shown as running, because the page is not refreshed
 * when the job starts.
 */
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
