import { Table2 } from "lucide-react";
import type { Metadata } from "next";
import { forbidden } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { idParam, orErrorPage, pageActor } from "@/app/_auth/guard";
import type { PageParameters } from "@/app/_site/page-parameters";
import { Badge } from "@/app/_ui/badge";
import { LinkButton } from "@/app/_ui/button";
import { Tabs } from "@/app/_ui/navigation/tabs";
import { PageHeader } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import { getView } from "@/lib/dictionary/reading/views";
import type { DatasetView } from "@/lib/model/access/view";
import { datasetPath } from "@/lib/site/paths";
import { adminDatasetPath, DICTIONARY_PATH } from "../../_parts/paths";
import { type AdminDatasetTab, tabsFor } from "../../_parts/tabs";

export interface TabProps {
  params: Promise<{ id: string }>;
  searchParams: Promise<PageParameters>;
}

/** The view of the dataset in the URL. It answers 403 unless the actor may open this tab. */
export async function tabView({ params }: TabProps, tab: AdminDatasetTab): Promise<DatasetView> {
  const actor = await pageActor(...tab.rights);
  const view = await orErrorPage(getView(actor, idParam((await params).id)));
  if (!tabsFor(view).includes(tab)) forbidden();
  return view;
}

export function tabMetadata(tab: AdminDatasetTab): (props: TabProps) => Promise<Metadata> {
  return async (props) => {
    const { dataset } = await tabView(props, tab);
    const t = await getTranslations();
    return { title: `${t(tab.label)} – ${localize(dataset.title, await getLocale())}` };
  };
}

/** The heading and the tabs around one tab's content. */
export function AdminDatasetPage({
  view,
  tab: current,
  children,
}: {
  view: DatasetView;
  tab: AdminDatasetTab;
  children: ReactNode;
}): ReactNode {
  const { dataset } = view;
  const t = useTranslations();
  const tabs = tabsFor(view).map((tab) => ({
    href: adminDatasetPath(dataset, tab.path),
    label: t(tab.label),
    current: tab === current,
  }));
  return (
    <>
      <PageHeader
        title={localize(dataset.title, useLocale())}
        breadcrumbs={[{ href: DICTIONARY_PATH, label: t("dictionary.title") }]}
        actions={
          <LinkButton href={datasetPath(dataset)}>
            <Table2 />
            {t("dictionary.viewRecords")}
          </LinkButton>
        }
      >
        <p className="mt-2 flex flex-wrap items-center gap-2 text-sm text-muted">
          <Badge tone={dataset.published ? "success" : "warning"}>
            {t(dataset.published ? "dictionary.overview.published" : "dictionary.overview.hidden")}
          </Badge>
          <span className="font-mono wrap-anywhere">{dataset.identifier}</span>
        </p>
      </PageHeader>
      <Tabs label={t("dictionary.tabs.label")} tabs={tabs} />
      {children}
    </>
  );
}
