import type { ReactNode } from "react";
import { idParam, orErrorPage, pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { getPage } from "@/lib/site/pages";
import { PageEditor } from "../page-editor";

export const generateMetadata = titleMetadata("admin.pages.edit");

export default async function EditPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  await pageActor("edit_site");
  return <PageEditor page={await orErrorPage(getPage(idParam((await params).id)))} />;
}
