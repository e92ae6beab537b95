import type { ReactNode } from "react";
import { classes } from "./classes";

/** A framed part of a page. Its title is an `h2`. */
export function Card({
  title,
  actions,
  className,
  children,
}: {
  title?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section className={classes("min-w-0 rounded-lg border bg-surface p-4 sm:p-6", className)}>
      {title && (
        <div className="mb-4 flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
          <h2 className="heading min-w-0">{title}</h2>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}
