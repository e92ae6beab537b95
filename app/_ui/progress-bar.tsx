import type { ReactNode } from "react";
import { classes } from "./classes";

/** Without a `value` the bar is indeterminate. */
export function ProgressBar({
  label,
  value,
  max = 1,
  detail,
}: {
  label: string;
  value?: number;
  max?: number;
  /** The figures in words: "1,200 of 5,000". */
  detail?: ReactNode;
}): ReactNode {
  const percent =
    value === undefined ? undefined : Math.min(100, Math.round((100 * value) / (max || 1)));
  return (
    <div>
      <div className="mb-1.5 flex flex-wrap justify-between gap-x-4 text-sm">
        <span className="font-medium">{label}</span>
        <span className="text-muted tabular-nums">{detail}</span>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-2 overflow-hidden rounded-full bg-line"
      >
        <div
          style={{ width: `${percent ?? 100}%` }}
          className={classes(
            "h-full rounded-full",
            percent === undefined ? "progress-stripes" : "bg-accent transition-[width]",
          )}
        />
      </div>
    </div>
  );
}
