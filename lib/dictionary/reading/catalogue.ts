import { db } from "@/db/connection";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { readCounts, type StatusCounts } from "@/lib/datastore/schema";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Category } from "@/lib/model/dataset";
import { listViews } from "./views";

export interface CatalogueEntry {
  view: DatasetView;
  /** Zero for the statuses that the actor may not see. */
  counts: StatusCounts;
}

export interface CatalogueSection {
  /** Null for the uncategorised datasets, which come last. */
  category: Category | null;
  entries: CatalogueEntry[];
}

export async function countRecords(view: DatasetView): Promise<StatusCounts> {
  return (await readCounts(db(), [view]))(view);
}

export async function listDatasets(actor: Actor): Promise<CatalogueEntry[]> {
  const views = await listViews(actor);
  const countsOf = await readCounts(db(), views);
  return views.map((view) => ({ view, counts: countsOf(view) }));
}

/** Categories in their order and datasets by title. A category with nothing to show is left out. */
export function groupByCategory(entries: CatalogueEntry[], locale: Locale): CatalogueSection[] {
  const { compare } = new Intl.Collator(locale);
  const title = ({ view }: CatalogueEntry) => localize(view.dataset.title, locale);
  const sections = new Map<number | undefined, CatalogueSection>();
  for (const entry of entries.toSorted((a, b) => compare(title(a), title(b)))) {
    const { category } = entry.view;
    const section = sections.get(category?.id) ?? { category, entries: [] };
    sections.set(category?.id, section);
    section.entries.push(entry);
  }
  const place = ({ category }: CatalogueSection) => category?.position ?? Number.MAX_SAFE_INTEGER;
  return [...sections.values()].sort((a, b) => place(a) - place(b));
}
