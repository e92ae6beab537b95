import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { localize } from "@/lib/base/i18n/texts";
import { getSavedSettings } from "@/lib/import/mapping/saved-settings";
import { fieldType } from "@/lib/model/field-types";
import { ImportButton } from "../../../imports/_parts/import-button";
import { ADMIN_DATASET_TABS } from "../../_parts/tabs";
import { AdminDatasetPage, type TabProps, tabMetadata, tabView } from "../_parts/dataset-page";
import { settingsFormValues } from "./form-values";
import { ImportSettingsForm } from "./settings-form";

const TAB = ADMIN_DATASET_TABS.importSettings;

export const generateMetadata = tabMetadata(TAB);

export default async function ImportSettingsPage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, TAB);
  const [t, locale] = await Promise.all([getTranslations("import.settings"), getLocale()]);
  const { keyUnusable, ...saved } = await getSavedSettings(view);
  const titles = view.fields.map((field) => [field.id, localize(field.title, locale)]);
  return (
    <AdminDatasetPage view={view} tab={TAB}>
      <div className="mb-5 flex flex-wrap items-center justify-between gap-x-8 gap-y-3">
        <p className="max-w-2xl text-sm/6 text-muted">{t("lead")}</p>
        <ImportButton view={view} />
      </div>
      <FormMessages only={["import.settings", "import.reading", "import.key"]}>
        <ImportSettingsForm
          values={settingsFormValues(view, saved)}
          keyUnusable={keyUnusable}
          keyCandidates={view.fields.flatMap(({ id, type }) =>
            fieldType(type).canBeKey ? id : [],
          )}
          titles={Object.fromEntries(titles)}
        />
      </FormMessages>
    </AdminDatasetPage>
  );
}
