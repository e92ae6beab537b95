import { FolderPlus, Plus } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import { DICTIONARY_RIGHTS, listCategories } from "@/lib/dictionary/categories/categories";
import { groupByCategory, listDatasets } from "@/lib/dictionary/reading/catalogue";
import { can, canEverywhere } from "@/lib/model/access/actor";
import { ImportButton } from "../imports/_parts/import-button";
import { CategoryDialog } from "./_categories/category-dialog";
import { CategoryTools } from "./_categories/category-tools";
import { DatasetTable } from "./_parts/dataset-table";
import { DICTIONARY_PATH } from "./_parts/paths";
import { StagingButton } from "./staging/staging-button";

export const generateMetadata = titleMetadata("dictionary.title");

export default async function DictionaryPage(): Promise<ReactNode> {
  const actor = await pageActor(...DICTIONARY_RIGHTS);
  const [t, locale] = await Promise.all([getTranslations("dictionary"), getLocale()]);
  const categories = await listCategories(actor);
  const filled = groupByCategory(await listDatasets(actor), locale);
  const sections = [
    ...categories.map((category) => ({
      category,
      entries: filled.find((section) => section.category?.id === category.id)?.entries ?? [],
    })),
    ...filled.filter((section) => !section.category),
  ];
  const mayDescribe = canEverywhere(actor, "edit_dataset_description");
  const actions = (
    <>
      {mayDescribe && (
        <CategoryDialog>
          <FolderPlus />
          {t("form.category.new")}
        </CategoryDialog>
      )}
      <ImportButton view={{ actor }} />
      <StagingButton actor={actor} />
      {can(actor, "create_dataset") && (
        <LinkButton href={`${DICTIONARY_PATH}/new`} variant="primary">
          <Plus />
          {t("newDataset")}
        </LinkButton>
      )}
    </>
  );
  return (
    <FormMessages only={["dictionary.form"]}>
      <PageHeader title={t("title")} description={t("overview.lead")} actions={actions} />
      {sections.length === 0 && (
        <EmptyState title={t("overview.none")}>{t("overview.noneText")}</EmptyState>
      )}
      {sections.map(({ category, entries }) => {
        const title = category ? localize(category.title, locale) : t("categories.none");
        return (
          <div key={category?.id ?? 0} className="mb-8">
            <div className="mb-2 flex min-h-8 items-center justify-between gap-4">
              <h2 className="heading min-w-0">{title}</h2>
              {category && mayDescribe && <CategoryTools category={category} all={categories} />}
            </div>
            {entries.length > 0 ? (
              <DatasetTable label={title} entries={entries} />
            ) : (
              <p className="rounded-lg border border-dashed px-4 py-3 text-sm text-muted">
                {t("categories.empty")}
              </p>
            )}
          </div>
        );
      })}
    </FormMessages>
  );
}
