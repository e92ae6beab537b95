import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { localize } from "@/lib/base/i18n/texts";
import { can } from "@/lib/model/access/actor";
import { switchesOf } from "../../_parts/form-values";
import { ADMIN_DATASET_TABS } from "../../_parts/tabs";
import { AdminDatasetPage, type TabProps, tabMetadata, tabView } from "../_parts/dataset-page";
import { RevealingNotice } from "../_parts/revealing-notice";
import { VisibilityForm } from "./visibility-form";

const TAB = ADMIN_DATASET_TABS.visibility;

export const generateMetadata = tabMetadata(TAB);

export default async function VisibilityPage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, TAB);
  const [t, locale] = await Promise.all([getTranslations("dictionary"), getLocale()]);
  const fields = view.fields.map((field) => ({
    id: field.id,
    ...switchesOf(field),
  }));
  return (
    <AdminDatasetPage view={view} tab={TAB}>
      <RevealingNotice view={view} />
      <p className="mb-4 max-w-3xl text-sm/6 text-muted">
        {t("visibility.lead")} {!can(view, "view_hidden_fields") && t("form.field.hiddenFromYou")}
      </p>
      {fields.length === 0 ? (
        <EmptyState title={t("fields.none")}>{t("visibility.noneText")}</EmptyState>
      ) : (
        <FormMessages only={["dictionary.form"]}>
          <VisibilityForm
            key={JSON.stringify(fields)}
            label={t("tabs.visibility")}
            values={{ datasetId: view.dataset.id, fields }}
            titles={view.fields.map((field) => localize(field.title, locale))}
          />
        </FormMessages>
      )}
    </AdminDatasetPage>
  );
}
