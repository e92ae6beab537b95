import { notFound } from "next/navigation";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { idParam } from "@/app/_auth/guard";
import { titled } from "@/app/_i18n/titled";
import { localize } from "@/lib/base/i18n/texts";
import { DATASET_TABS } from "../../../_parts/tabs";
import { type TabProps, tabView } from "../../_parts/dataset-page";
import { FieldEditor } from "../_form/field-editor";

export const generateMetadata = titled("dictionary.fields.editTitle");

export default async function FieldPage(
  props: { params: Promise<{ id: string; fieldId: string }> } & Omit<TabProps, "params">,
): Promise<ReactNode> {
  const view = await tabView(props, DATASET_TABS.fields);
  const id = idParam((await props.params).fieldId);
  const field = view.fields.find((each) => each.id === id) ?? notFound();
  const derived = field.expression ? "derived" : "secret";
  const kind = field.expression === null ? "stored" : derived;
  const title = localize(field.title, await getLocale());
  return <FieldEditor view={view} field={field} kind={kind} title={title} />;
}
