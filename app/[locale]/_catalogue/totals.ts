import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";

/** Counts only published datasets and records, so the totals are the same for every user. */
export function publishedTotals(entries: CatalogueEntry[]): { datasets: number; records: number } {
  const published = entries.filter(({ view }) => view.dataset.published);
  const records = published.reduce((sum, { counts }) => sum + counts.published, 0);
  return { datasets: published.length, records };
}
