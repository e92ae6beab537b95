import type { ComponentProps, ReactNode } from "react";
import { classes } from "../classes";

// 16 px on a phone, where anything smaller makes the browser zoom in on focus.
const CONTROL = classes(
  "min-h-10 w-full min-w-0 rounded-md border border-line-strong bg-surface px-3 text-base text-ink sm:text-sm",
  "placeholder:text-muted focus-visible:border-accent focus-visible:outline-offset-0",
  "[&[readonly]]:bg-sunken disabled:bg-sunken disabled:text-muted aria-invalid:border-danger aria-invalid:ring-1 aria-invalid:ring-danger",
);

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input className={classes(CONTROL, className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <select className={classes(CONTROL, "select-arrow truncate pr-9", className)} {...props} />
  );
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={4} className={classes(CONTROL, "py-2", className)} {...props} />;
}

/** With `type="radio"`, a radio button. Without a `label` it needs an `aria-label`. */
export function Checkbox({
  label,
  hint,
  className,
  ...props
}: ComponentProps<"input"> & { label?: ReactNode; hint?: ReactNode }): ReactNode {
  return (
    <label className={classes("flex min-h-6 min-w-6 items-start gap-2.5 text-sm/6", className)}>
      <input
        type="checkbox"
        className="size-6 shrink-0 accent-accent sm:mt-0.75 sm:size-4.5"
        {...props}
      />
      {label && (
        <span className="min-w-0">
          {label}
          {hint && <span className="block text-sm text-muted">{hint}</span>}
        </span>
      )}
    </label>
  );
}
