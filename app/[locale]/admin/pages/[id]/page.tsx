import type { ReactNode } from "react";
import { guarded, idParam, pageActor } from "@/app/_auth/guard";
import { titled } from "@/app/_i18n/titled";
import { getPage } from "@/lib/site/pages";
import { PageEditor } from "../page-editor";

export const generateMetadata = titled("admin.pages.edit");

export default async function EditPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  await pageActor("edit_site");
  return <PageEditor page={await guarded(getPage(idParam((await params).id)))} />;
}
