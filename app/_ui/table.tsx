import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";

/**
 * Takes `thead` and `tbody`. A wide table scrolls inside its frame, so the page never scrolls
 * sideways.
 */
export function Table({
  label,
  tall = false,
  className,
  children,
}: {
  label: string;
  /** Fits the frame to the window, which keeps the header and the sideways scrollbar in view. */
  tall?: boolean;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      className={classes(
        "table-frame relative isolate overflow-auto rounded-lg border",
        tall && "max-h-[calc(100dvh-6rem)] print:max-h-none",
        className,
      )}
    >
      <table aria-label={label} className="data-table">
        {children}
      </table>
    </section>
  );
}

interface CellAppearance {
  /** Right-aligned, with digits of equal width. */
  numeric?: boolean;
}

export function Th({
  numeric,
  className,
  ...props
}: CellAppearance & ComponentProps<"th">): ReactNode {
  return (
    <th scope="col" className={classes(numeric && "numeric", className) || undefined} {...props} />
  );
}

export function Td({
  numeric,
  className,
  ...props
}: CellAppearance & ComponentProps<"td">): ReactNode {
  return <td className={classes(numeric && "numeric", className) || undefined} {...props} />;
}
