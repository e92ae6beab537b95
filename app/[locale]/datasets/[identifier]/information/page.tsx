import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { countRecords } from "@/lib/dictionary/reading/catalogue";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { About } from "./about";
import { FieldList } from "./field-list";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("information"));
}

export default async function InformationPage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  const counts = await countRecords(view);
  return (
    <DatasetFrame view={view} tab="information">
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[24rem_minmax(0,1fr)]">
        <About dataset={view.dataset} records={counts.published} />
        <FieldList view={view} records={counts.published} />
      </div>
    </DatasetFrame>
  );
}
