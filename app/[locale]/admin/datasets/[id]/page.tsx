import { Plus, Sigma } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { adminDatasetPath } from "../_parts/paths";
import { ADMIN_DATASET_TABS } from "../_parts/tabs";
import { AdminDatasetPage, type TabProps, tabMetadata, tabView } from "./_parts/dataset-page";
import { FieldTable } from "./_parts/field-table";
import { RevealingNotice } from "./_parts/revealing-notice";
import { RewriteProgress } from "./_parts/rewrite-progress";

const TAB = ADMIN_DATASET_TABS.fields;

export const generateMetadata = tabMetadata(TAB);

export default async function FieldsPage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, TAB);
  const t = await getTranslations("dictionary.fields");
  const newField = adminDatasetPath(view.dataset, "/fields/new");
  const add = (
    <LinkButton href={newField} variant="primary">
      <Plus />
      {t("add")}
    </LinkButton>
  );
  return (
    <AdminDatasetPage view={view} tab={TAB}>
      <FormMessages only={["records.job"]}>
        <RewriteProgress view={view} />
        <RevealingNotice view={view} />
        {view.fields.length === 0 ? (
          <EmptyState title={t("none")} action={add}>
            {t("noneText")}
          </EmptyState>
        ) : (
          <>
            <div className="mb-4 flex flex-wrap gap-2">
              {add}
              <LinkButton href={`${newField}?kind=derived`}>
                <Sigma />
                {t("addDerived")}
              </LinkButton>
            </div>
            <FieldTable view={view} />
          </>
        )}
      </FormMessages>
    </AdminDatasetPage>
  );
}
