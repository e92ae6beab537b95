import { Settings2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { describePath } from "@/app/[locale]/admin/datasets/_parts/paths";
import { tabsFor } from "@/app/[locale]/admin/datasets/_parts/tabs";
import type { DatasetView } from "@/lib/access/view";

/** Leads an editor to the dataset in the data dictionary. */
export function DescribeButton({ view }: { view: DatasetView }): ReactNode {
  const t = useTranslations("dictionary");
  const [tab] = tabsFor(view.actor);
  if (!tab) return null;
  return (
    <LinkButton href={describePath(view.dataset, tab.path)}>
      <Settings2 />
      {t("editDataset")}
    </LinkButton>
  );
}
