import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { datasetPath } from "@/app/_site/paths";
import { LinkButton } from "@/app/_ui/button";
import { can } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";

export function CreateRecordButton({ view }: { view: DatasetView }): ReactNode {
  const t = useTranslations("records.form");
  if (!can(view.actor, "create_record")) return null;
  return (
    <LinkButton href={`${datasetPath(view.dataset)}/records/new`}>
      <Plus />
      {t("create")}
    </LinkButton>
  );
}
