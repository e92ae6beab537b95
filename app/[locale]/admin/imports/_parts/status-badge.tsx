import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/app/_ui/badge";
import type { ImportSummary } from "@/lib/import/list-imports";

const TONES: Partial<Record<string, Tone>> = {
  draft: "warning",
  done: "success",
  failed: "danger",
  undone: "neutral",
};

export function ImportBadge({
  status,
  undoneAt,
}: Pick<ImportSummary, "status" | "undoneAt">): ReactNode {
  const t = useTranslations("import.status");
  const shown = undoneAt ? "undone" : status;
  return <Badge tone={TONES[shown] ?? "accent"}>{t(shown)}</Badge>;
}

export function ImportAuthor({
  createdBy,
  userName,
}: Pick<ImportSummary, "createdBy" | "userName">): ReactNode {
  const t = useTranslations("import.facts");
  return userName ?? t(createdBy === null ? "command" : "closedAccount");
}
