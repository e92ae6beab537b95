import { getLocale, getTranslations } from "next-intl/server";
import { siteTexts } from "@/app/_site/settings";
import { localize } from "@/lib/base/i18n/texts";
import type { Place } from "@/lib/community/places";
import { licenceOf } from "@/lib/metadata/facts";
import { recordTitle } from "@/lib/metadata/record-texts";
import { formatDay } from "@/lib/model/values/format";

/**
 * A citation of a dataset or a record. It includes the date of access, because the data changes.
 */
export async function citationOf({ view, record }: Place, url: string): Promise<string> {
  const locale = await getLocale();
  const [t, site] = await Promise.all([getTranslations("community.citation"), siteTexts(locale)]);
  const { dataset } = view;
  const author = dataset.provider || site.publisher;
  const licence = licenceOf(dataset)?.title;
  const parts = [
    author,
    record &&
      t("record", { title: await recordTitle(view, record, locale), id: String(record.id) }),
    t(record ? "inDataset" : "dataset", { title: localize(dataset.title, locale) }),
    site.name !== author && site.name,
    t("updated", { day: formatDay(new Date(record?.updatedAt ?? dataset.updatedAt), locale) }),
    licence && t("licence", { licence }),
    t("accessed", { day: formatDay(new Date(), locale) }),
  ];
  const sentences = parts.flatMap((part) => (part ? part.replace(/\.?$/, ".") : []));
  return [...sentences, url].join(" ");
}
