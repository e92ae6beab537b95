import type { Metadata } from "next";
import { forbidden } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { datasetMetadata } from "../../../_parts/metadata";
import { FormPage } from "../../_editing/form-page";
import { mayChange } from "../../_editing/record-tools";
import { pageRecord, type RecordPageProps, type ShownRecord } from "../page-record";

async function editedRecord({ params }: RecordPageProps): Promise<ShownRecord> {
  await pageActor("edit_record");
  const { identifier, id } = await params;
  const shown = await pageRecord(identifier, id);
  return mayChange(shown, "edit_record") ? shown : forbidden();
}

export async function generateMetadata(props: RecordPageProps): Promise<Metadata> {
  const { id } = (await editedRecord(props)).record;
  return datasetMetadata(props, (await getTranslations("records.form"))("editTitle", { id }));
}

export default async function EditRecordPage(props: RecordPageProps): Promise<ReactNode> {
  return <FormPage {...(await editedRecord(props))} />;
}
