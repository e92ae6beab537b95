import { Lock } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, StatusBadge } from "@/app/_ui/badge";
import type { DataRecord } from "@/lib/model/record";

/** Badges for a record's status, for a quality other than "ok", and for a lock. */
export function RecordBadges({ record }: { record: DataRecord }): ReactNode {
  const t = useTranslations("records");
  return (
    <span className="flex items-center gap-1.5">
      <StatusBadge status={record.status} />
      {record.quality !== "ok" && <Badge>{t(`qualities.${record.quality}`)}</Badge>}
      {record.curation?.locked && (
        <Badge>
          <Lock />
          {t("metadata._locked")}
        </Badge>
      )}
    </span>
  );
}
