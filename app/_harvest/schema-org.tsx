import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { siteTexts } from "@/app/_site/settings";
import { schemaOrgDataset } from "@/lib/metadata/schema-org";
import type { DatasetView } from "@/lib/model/access/view";

/** Tells search engines that the page is about a dataset. */
export async function SchemaOrgDataset({ view }: { view: DatasetView }): Promise<ReactNode> {
  if (!view.dataset.published) return null;
  const locale = await getLocale();
  const json = JSON.stringify(schemaOrgDataset(view, await siteTexts(locale), locale));
  return <script type="application/ld+json">{json.replaceAll("<", "\\u003c")}</script>;
}
