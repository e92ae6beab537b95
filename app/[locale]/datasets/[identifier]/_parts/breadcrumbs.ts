import { getLocale, getTranslations } from "next-intl/server";
import type { Crumb } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import { categoryPath } from "@/lib/site/paths";

/** The breadcrumbs from the catalogue to a dataset, without the dataset itself. */
export async function catalogueCrumbs({ category }: DatasetView): Promise<Crumb[]> {
  const [t, locale] = await Promise.all([getTranslations("catalogue"), getLocale()]);
  const catalogue = { href: "/datasets", label: t("title") };
  if (!category) return [catalogue];
  const href = categoryPath(category);
  return [catalogue, { href, label: localize(category.title, locale) }];
}
