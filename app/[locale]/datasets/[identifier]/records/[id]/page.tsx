import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { DatasetBadges } from "@/app/[locale]/_catalogue/dataset-labels";
import { Discussion } from "@/app/[locale]/_community/comments/discussion";
import { FavouriteButton } from "@/app/[locale]/_community/favourites/favourite-button";
import { ShareButton } from "@/app/[locale]/_community/sharing/share";
import { localize } from "@/lib/base/i18n/texts";
import { recordSummary, recordTitle } from "@/lib/metadata/record-texts";
import { datasetPath } from "@/lib/site/paths";
import { RecordBadges } from "../../_editing/record-badges";
import { catalogueCrumbs } from "../../_parts/breadcrumbs";
import { datasetMetadata } from "../../_parts/metadata";
import { Curation, RecordButtons } from "../_editing/record-tools";
import { History } from "./_history/history";
import { AboutRecord } from "./about-record";
import { FieldGroups } from "./field-groups";
import { pageRecord, type RecordPageProps } from "./page-record";
import { ReferringRecords } from "./referrers";

export async function generateMetadata(props: RecordPageProps): Promise<Metadata> {
  const { identifier, id } = await props.params;
  const [{ view, record }, locale] = await Promise.all([pageRecord(identifier, id), getLocale()]);
  const title = await recordTitle(view, record, locale);
  return datasetMetadata(props, title, recordSummary(view, record, locale));
}

export default async function RecordPage({
  params,
  searchParams,
}: RecordPageProps): Promise<ReactNode> {
  const { identifier, id } = await params;
  const recordInView = await pageRecord(identifier, id);
  const { view, record } = recordInView;
  const [t, locale] = await Promise.all([getTranslations("dataset.record"), getLocale()]);
  const table = { href: datasetPath(view.dataset), label: localize(view.dataset.title, locale) };
  return (
    <>
      <PageHeader
        title={await recordTitle(view, record, locale)}
        breadcrumbs={[...(await catalogueCrumbs(view)), table]}
        actions={
          <>
            <RecordButtons {...recordInView} />
            <FavouriteButton {...recordInView} />
            <ShareButton {...recordInView} />
          </>
        }
      >
        <p className="mt-2.5 flex flex-wrap gap-2 empty:hidden">
          {view.statuses.length > 1 && <RecordBadges record={record} />}
          <DatasetBadges dataset={view.dataset} />
        </p>
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <div className="space-y-5">
          {record.quality !== "ok" && (
            <Notice tone="warning">{t(`doubts.${record.quality}`)}</Notice>
          )}
          <FieldGroups {...recordInView} />
          <ReferringRecords {...recordInView} />
          <History {...recordInView} page={Number((await searchParams).history)} />
          <Discussion place={recordInView} given={await searchParams} />
        </div>
        <div className="space-y-8">
          <AboutRecord {...recordInView} />
          <Curation {...recordInView} />
        </div>
      </div>
    </>
  );
}
