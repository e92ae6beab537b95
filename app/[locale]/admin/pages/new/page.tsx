import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titled } from "@/app/_i18n/titled";
import { PageEditor } from "../page-editor";

export const generateMetadata = titled("admin.pages.new");

export default async function NewPage(): Promise<ReactNode> {
  await pageActor("edit_site");
  return <PageEditor />;
}
