import { notFound } from "next/navigation";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { idParam } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { localize } from "@/lib/base/i18n/texts";
import { ADMIN_DATASET_TABS } from "../../../_parts/tabs";
import { type TabProps, tabView } from "../../_parts/dataset-page";
import { FieldEditor } from "../_form/field-editor";

export const generateMetadata = titleMetadata("dictionary.fields.editTitle");

export default async function FieldPage(
  props: { params: Promise<{ id: string; fieldId: string }> } & Omit<TabProps, "params">,
): Promise<ReactNode> {
  const view = await tabView(props, ADMIN_DATASET_TABS.fields);
  const id = idParam((await props.params).fieldId);
  const field = view.fields.find((each) => each.id === id) ?? notFound();
  const derived = field.expression ? "derived" : "secret";
  const kind = field.expression === null ? "stored" : derived;
  const title = localize(field.title, await getLocale());
  return <FieldEditor view={view} field={field} kind={kind} title={title} />;
}
