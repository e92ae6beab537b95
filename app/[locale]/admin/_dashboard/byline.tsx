import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TimeAgo } from "@/app/_ui/time-ago";

/** Who did it and when. Without an author it was a command; without a name, a closed account. */
export function Byline({
  author,
  at,
}: {
  author: { name: string | null } | null;
  at: Date;
}): ReactNode {
  const t = useTranslations("records.history");
  return (
    <>
      {author ? (author.name ?? t("closedAccount")) : t("command")} · <TimeAgo moment={at} />
    </>
  );
}
