import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Discussion } from "@/app/[locale]/_community/comments/discussion";
import { requireCommentPages } from "@/app/[locale]/_community/offered";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { RecordComments } from "./record-comments";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  await requireCommentPages();
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("discussion"));
}

export default async function DiscussionPage(props: DatasetPageProps): Promise<ReactNode> {
  await requireCommentPages();
  const view = await pageView((await props.params).identifier);
  const given = await props.searchParams;
  return (
    <DatasetFrame view={view} tab="discussion">
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-8 lg:grid-cols-[minmax(0,52rem)_minmax(19rem,1fr)]">
        <Discussion place={{ view }} given={given} />
        <RecordComments view={view} />
      </div>
    </DatasetFrame>
  );
}
