import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Messages } from "@/lib/base/i18n/messages";
import { classes } from "./classes";

const TONES = {
  neutral: "bg-sunken text-muted",
  accent: "bg-accent-soft text-accent",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};
export type Tone = keyof typeof TONES;

export function Badge({
  tone = "neutral",
  children,
}: {
  tone?: Tone;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={classes(
        "inline-flex items-center gap-1 rounded px-1.5 py-0.5 align-middle text-xs font-medium tracking-normal whitespace-nowrap ring-1 ring-current/20 ring-inset [&>svg]:size-3",
        TONES[tone],
      )}
    >
      {children}
    </span>
  );
}

type Status = keyof Messages["frame"]["ui"]["status"];

const STATUS_TONES: Record<Status, Tone> = {
  loaded: "neutral",
  new: "accent",
  published: "success",
  suspended: "warning",
  deleted: "danger",
};

/** A record's status, as a word and a colour. */
export function StatusBadge({ status }: { status: Status }): ReactNode {
  const t = useTranslations("frame.ui.status");
  return <Badge tone={STATUS_TONES[status]}>{t(status)}</Badge>;
}
