// Writes a dataset's newly published records as an Atom feed (RFC 4287). Every text has Atom's type
// `text`, so no reader takes a value for markup.

import { createTranslator } from "use-intl/core";
import { feedPath } from "@/app/[locale]/_community/paths";
import { type Element, escapeText, leaf, parent, xmlDocument } from "@/app/api/[method]/xml";
import { siteLink } from "@/lib/base/environment";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { newlyPublished, type Publication, watchedPart } from "@/lib/community/newly-published";
import { storeSearch } from "@/lib/community/saved-search";
import { datasetUuid } from "@/lib/metadata/ckan/ids";
import { licenceOf } from "@/lib/metadata/facts";
import { recordSummary, recordTitle } from "@/lib/metadata/record-texts";
import type { DatasetView } from "@/lib/model/access/view";
import type { RecordQuery } from "@/lib/query/record-query";
import { recordPath, tablePath } from "@/lib/site/paths";
import { readSite } from "@/lib/site/settings";
import { textsOfSite } from "@/lib/site/texts";
import { searchInWords } from "../_table/search-words";

function link(rel: string, type: string, url: string): Element {
  return [
    `<link rel="${rel}" type="${type}" href="${escapeText(url).replaceAll('"', "&quot;")}"/>`,
  ];
}

/**
 * An id that stays the same when the dataset is renamed or the portal moves, so that feed readers
 * show nothing twice.
 */
function id({ dataset }: DatasetView, part: string): Element {
  return leaf("id", `urn:uuid:${datasetUuid(dataset, `${dataset.id} ${part}`)}`);
}

function updatedAt({ record, at }: Publication): string {
  return record.updatedAt > at ? record.updatedAt : at;
}

async function entry(view: DatasetView, published: Publication, locale: Locale): Promise<Element> {
  const { record, at } = published;
  const summary = recordSummary(view, record, locale);
  return parent("entry", [
    id(view, `record ${record.id}`),
    leaf("title", await recordTitle(view, record, locale)),
    link("alternate", "text/html", siteLink(`/${locale}${recordPath(view.dataset, record.id)}`)),
    leaf("published", at),
    leaf("updated", updatedAt(published)),
    summary ? leaf("summary", summary) : [],
  ]);
}

export async function atomFeed(
  view: DatasetView,
  asked: RecordQuery,
  locale: Locale,
): Promise<string> {
  const t = createTranslator({ locale, messages: MESSAGES[locale].community.feed });
  const { dataset } = view;
  const { plan, publications } = await newlyPublished(view, asked);
  const site = textsOfSite(await readSite(), locale);
  const query = watchedPart(asked);
  const title = [searchInWords({ plan, query }, locale), localize(dataset.title, locale)];
  const times = [dataset.createdAt.toISOString(), ...publications.map(updatedAt)];
  const licence = licenceOf(dataset)?.title;
  const entries: Element[] = [];
  // One at a time, so that the first entry looks up the field that names records and the others
  // find it cached.
  for (const each of publications) entries.push(await entry(view, each, locale));
  const head = [
    id(view, `feed ${locale} ${storeSearch(view, query)}`),
    leaf("title", title.filter(Boolean).join(" · ")),
    leaf("subtitle", t("subtitle", { site: site.name })),
    link(
      "self",
      "application/atom+xml",
      siteLink(`/${locale}${feedPath(view, query, asked.limit)}`),
    ),
    link("alternate", "text/html", siteLink(`/${locale}${tablePath(dataset, query)}`)),
    leaf("updated", times.sort().at(-1)),
    parent("author", [leaf("name", dataset.provider || site.publisher)]),
    licence ? leaf("rights", licence) : [],
  ];
  const attributes = ` xmlns="http://www.w3.org/2005/Atom" xml:lang="${locale}"`;
  return xmlDocument(parent("feed", [...head, ...entries], attributes));
}
