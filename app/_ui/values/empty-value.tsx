import type { ReactNode } from "react";

/** A dash for an empty value. It is not copied with the text, and screen readers read `label`. */
export function emptyValue(label: string): ReactNode {
  return <span role="img" aria-label={label} className="empty-value" />;
}
