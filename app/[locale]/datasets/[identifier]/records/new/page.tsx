import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { datasetMetadata } from "../../_parts/metadata";
import { type DatasetPageProps, pageView } from "../../_parts/page-view";
import { FormPage } from "../_editing/form-page";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  await pageActor("create_record");
  return datasetMetadata(props, (await getTranslations("records.form"))("create"));
}

export default async function NewRecordPage({ params }: DatasetPageProps): Promise<ReactNode> {
  await pageActor("create_record");
  return <FormPage view={await pageView((await params).identifier)} />;
}
