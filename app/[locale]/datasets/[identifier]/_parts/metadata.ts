import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import { localize } from "@/lib/i18n/texts";
import { type DatasetPageProps, pageView } from "./page-view";

/** For a dataset's pages. `part` names the tab or the record. */
export async function datasetMetadata(
  { params }: Pick<DatasetPageProps, "params">,
  part?: string,
): Promise<Metadata> {
  const { dataset } = await pageView((await params).identifier);
  const locale = await getLocale();
  const title = localize(dataset.title, locale);
  return {
    title: part ? `${part} · ${title}` : title,
    description: localize(dataset.description, locale) || title,
  };
}
