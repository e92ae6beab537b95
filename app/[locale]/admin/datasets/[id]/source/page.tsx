import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Notice } from "@/app/_ui/notice";
import { getSavedSettings } from "@/lib/import/mapping/saved-settings";
import { can } from "@/lib/model/access/actor";
import { getSource } from "@/lib/sources/state";
import { adminDatasetPath } from "../../_parts/paths";
import { ADMIN_DATASET_TABS } from "../../_parts/tabs";
import { AdminDatasetPage, type TabProps, tabMetadata, tabView } from "../_parts/dataset-page";
import { sourceFormValues } from "./form-values";
import { HeldEdition } from "./held-edition";
import { SourceForm } from "./source-form";
import { SourceStatus } from "./source-status";

const TAB = ADMIN_DATASET_TABS.source;

export const generateMetadata = tabMetadata(TAB);

function weekdayNames(locale: string): string[] {
  const { format } = new Intl.DateTimeFormat(locale, { weekday: "long", timeZone: "UTC" });
  // 1 January 2024 was a Monday.
  return [1, 2, 3, 4, 5, 6, 7].map((day) => format(Date.UTC(2024, 0, day)));
}

export default async function SourcePage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, TAB);
  const [t, locale, source, saved] = await Promise.all([
    getTranslations("sources"),
    getLocale(),
    getSource(view),
    getSavedSettings(view),
  ]);
  const { dataset } = view;
  const mayCurate = can(view, "edit_record_metadata");
  const toSettings = (
    <LinkButton
      href={adminDatasetPath(dataset, ADMIN_DATASET_TABS.importSettings.path)}
      variant="primary"
    >
      {t("chooseKey")}
    </LinkButton>
  );
  return (
    <AdminDatasetPage view={view} tab={TAB}>
      <FormMessages only={["sources.form", "records.job"]}>
        <div className="flex max-w-3xl flex-col gap-5">
          <p className="text-sm/6 text-muted">{t("lead")}</p>
          {source?.held && !source.running && <HeldEdition view={view} held={source.held} />}
          {source && <SourceStatus view={view} source={source} />}
          {saved.key.length === 0 ? (
            <EmptyState title={t("needsKey")} action={toSettings}>
              {t("needsKeyText")}
            </EmptyState>
          ) : can(view, "import_from_file") ? (
            <SourceForm
              key={source?.host}
              values={await sourceFormValues(view)}
              keptHost={source?.url === null ? source.host : undefined}
              weekdays={weekdayNames(locale)}
              mayCurate={mayCurate}
            />
          ) : (
            <Notice>{t("needsRight")}</Notice>
          )}
        </div>
      </FormMessages>
    </AdminDatasetPage>
  );
}
