import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { PageEditor } from "../page-editor";

export const generateMetadata = titleMetadata("admin.pages.new");

export default async function NewPage(): Promise<ReactNode> {
  await pageActor("edit_site");
  return <PageEditor />;
}
