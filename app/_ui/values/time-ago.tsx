import { useFormatter } from "next-intl";
import type { ReactNode } from "react";

/**
 * A relative time such as "3 days ago", which is right in every time zone. For server components.
 */
export function TimeAgo({ moment }: { moment: Date }): ReactNode {
  // The database's clock may be a little ahead of ours.
  const now = Math.max(Date.now(), moment.getTime() + 1000);
  return (
    <time dateTime={moment.toISOString()} title={moment.toISOString()}>
      {useFormatter().relativeTime(moment, now)}
    </time>
  );
}
