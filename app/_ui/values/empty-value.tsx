import type { ReactNode } from "react";

/** A dash that is not copied with the text, and that a screen reader calls by `label`. */
export function emptyValue(label: string): ReactNode {
  return <span role="img" aria-label={label} className="empty-value" />;
}
