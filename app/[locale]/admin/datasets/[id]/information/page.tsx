import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { localize } from "@/lib/base/i18n/texts";
import { countRecords } from "@/lib/dictionary/reading/catalogue";
import { referencesFromOthers } from "@/lib/dictionary/reading/references";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { DatasetEditor } from "../../_parts/dataset-editor";
import { ADMIN_DATASET_TABS } from "../../_parts/tabs";
import { destroyDatasetAction } from "../../actions";
import { AdminDatasetPage, type TabProps, tabMetadata, tabView } from "../_parts/dataset-page";
import { LostReferences } from "../_parts/lost-references";

const TAB = ADMIN_DATASET_TABS.information;

export const generateMetadata = tabMetadata(TAB);

async function DestroyCard({ view }: { view: DatasetView }): Promise<ReactNode> {
  const { dataset } = view;
  const t = await getTranslations("dictionary.destroy");
  const count = Object.values(await countRecords(view)).reduce((sum, each) => sum + each);
  const links = await referencesFromOthers(view);
  return (
    <Card title={t("title")} className="mt-10 max-w-3xl border-danger/40">
      <p className="mb-4 text-sm/6 text-muted">{t("lead")}</p>
      <ConfirmButton
        action={destroyDatasetAction}
        input={{ id: dataset.id, references: links.map(({ referrer }) => referrer.field.id) }}
        variant="danger"
        label={t("open")}
        title={t("question", { title: localize(dataset.title, await getLocale()) })}
        confirm={t("confirm")}
        mustType={dataset.identifier}
      >
        {t(can(view, "view_hidden_records") ? "all" : "published", { count })}
        <LostReferences links={links} />
      </ConfirmButton>
    </Card>
  );
}

export default async function InformationPage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, TAB);
  const { actor, dataset } = view;
  return (
    <AdminDatasetPage view={view} tab={TAB}>
      {can(view, "edit_dataset_description") && <DatasetEditor actor={actor} dataset={dataset} />}
      {can(view, "destroy_dataset") && <DestroyCard view={view} />}
    </AdminDatasetPage>
  );
}
