import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { ADMIN_DATASET_TABS } from "../../../_parts/tabs";
import { type TabProps, tabView } from "../../_parts/dataset-page";
import { FieldEditor } from "../_form/field-editor";

export const generateMetadata = titleMetadata("dictionary.fields.new.stored");

export default async function NewFieldPage(props: TabProps): Promise<ReactNode> {
  const view = await tabView(props, ADMIN_DATASET_TABS.fields);
  const given = await props.searchParams;
  const kind = given.kind === "derived" ? "derived" : "stored";
  const t = await getTranslations("dictionary.fields.new");
  return <FieldEditor view={view} kind={kind} title={t(kind)} another={"another" in given} />;
}
