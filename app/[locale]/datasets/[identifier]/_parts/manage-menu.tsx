import { Pencil, Plus, Settings2, Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Menu } from "@/app/_ui/menu";
import { adminDatasetPath } from "@/app/[locale]/admin/datasets/_parts/paths";
import { tabsFor } from "@/app/[locale]/admin/datasets/_parts/tabs";
import { newImportPath } from "@/app/[locale]/admin/imports/_parts/paths";
import { can } from "@/lib/model/access/actor";
import { datasetPath } from "@/lib/site/paths";
import type { DatasetActionProps } from "./dataset-actions";

/** The menu of an editor's ways to change the dataset. Other users get no menu. */
export function ManageMenu({ view }: DatasetActionProps): ReactNode {
  const { dataset } = view;
  const t = useTranslations();
  const mayCreate = can(view, "create_record");
  const mayImport = can(view, "import_from_file");
  const [tab] = tabsFor(view);
  if (!mayCreate && !mayImport && !tab) return null;
  const label = (
    <>
      <Settings2 />
      <span className="max-sm:sr-only">{t("dataset.manage")}</span>
    </>
  );
  return (
    <Menu label={label} align="start">
      {mayCreate && (
        <Link href={`${datasetPath(dataset)}/records/new`}>
          <Plus />
          {t("records.form.create")}
        </Link>
      )}
      {mayImport && (
        <Link href={newImportPath(dataset)}>
          <Upload />
          {t("import.new")}
        </Link>
      )}
      {tab && (
        <Link href={adminDatasetPath(dataset, tab.path)}>
          <Pencil />
          {t("dictionary.editDataset")}
        </Link>
      )}
    </Menu>
  );
}
