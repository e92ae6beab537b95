import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { PageHeader } from "@/app/_ui/page-header";
import { DatasetEditor } from "../_parts/dataset-editor";
import { DICTIONARY_PATH } from "../_parts/paths";

export const generateMetadata = titleMetadata("dictionary.newDataset");

export default async function NewDatasetPage(): Promise<ReactNode> {
  const actor = await pageActor("create_dataset");
  const t = await getTranslations("dictionary");
  return (
    <>
      <PageHeader
        title={t("newDataset")}
        description={t("newDatasetLead")}
        breadcrumbs={[{ href: DICTIONARY_PATH, label: t("title") }]}
      />
      <DatasetEditor actor={actor} />
    </>
  );
}
