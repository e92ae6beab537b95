import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { NEW_DATASET } from "../_parts/dataset-options";
import { IMPORTS_PATH } from "../_parts/paths";
import { Steps } from "../_parts/steps";
import { targetsFor } from "../_parts/targets";
import { FileStep } from "./file-step";

export const generateMetadata = titleMetadata("import.new");

export default async function NewImportPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor("import_from_file");
  const t = await getTranslations("import");
  const targets = await targetsFor(actor, await getLocale());
  const { dataset: wanted } = await searchParams;
  const chosen = targets.datasets.find(({ id }) => String(id) === wanted)?.id;
  const dataset = String(chosen ?? (targets.mayCreate ? NEW_DATASET : ""));
  return (
    <>
      <PageHeader title={t("new")} breadcrumbs={[{ href: IMPORTS_PATH, label: t("title") }]} />
      {targets.mayCreate || targets.datasets.length > 0 ? (
        <FormMessages only={["import.wizard", "import.file", "import.reading"]}>
          <Steps current="file" />
          <noscript>
            <Notice tone="warning" className="mb-6 max-w-2xl">
              {t("needsScripts")}
            </Notice>
          </noscript>
          <FileStep targets={targets} dataset={dataset} />
        </FormMessages>
      ) : (
        <EmptyState title={t("noTarget")}>{t("noTargetText")}</EmptyState>
      )}
    </>
  );
}
