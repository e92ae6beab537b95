import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { datasetMetadata } from "../../../_parts/metadata";
import { FormPage } from "../../_editing/form-page";
import { pageRecord, type RecordInView, type RecordPageProps } from "../page-record";

async function editedRecord({ params }: RecordPageProps): Promise<RecordInView> {
  await pageActor("edit_record");
  const { identifier, id } = await params;
  return pageRecord(identifier, id);
}

export async function generateMetadata(props: RecordPageProps): Promise<Metadata> {
  const { id } = (await editedRecord(props)).record;
  return datasetMetadata(props, (await getTranslations("records.form"))("editTitle", { id }));
}

export default async function EditRecordPage(props: RecordPageProps): Promise<ReactNode> {
  return <FormPage {...(await editedRecord(props))} />;
}
