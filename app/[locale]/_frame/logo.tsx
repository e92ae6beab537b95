import type { ReactNode } from "react";

/** Rows of a table, stacked into a tent. */
export function Logo(): ReactNode {
  return (
    <svg viewBox="0 0 32 32" aria-hidden="true" className="size-7 shrink-0">
      <rect width="32" height="32" rx="7" className="fill-accent" />
      <path
        d="M16 6l3.2 5.5h-6.4zM11.6 13.5h8.8l2.6 4.5H9zM7.9 20h6.6v5H5zM17.5 20h6.6l2.9 5h-9.5z"
        className="fill-on-accent"
      />
    </svg>
  );
}
