import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { localize } from "@/lib/base/i18n/texts";
import { standInDescription } from "@/lib/metadata/facts";
import { type DatasetPageProps, pageView } from "./page-view";

/** The metadata of a dataset's pages. `part` is the name of the tab or the record. */
export async function datasetMetadata(
  { params }: Pick<DatasetPageProps, "params">,
  part?: string,
  description?: string,
): Promise<Metadata> {
  const view = await pageView((await params).identifier);
  const { dataset } = view;
  const locale = await getLocale();
  const title = localize(dataset.title, locale);
  return publicPageMetadata({
    title: part ? `${part} · ${title}` : title,
    description:
      description || localize(dataset.description, locale) || standInDescription(view, locale),
  });
}
