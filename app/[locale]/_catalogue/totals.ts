import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";

/** What is published, and so the same for everyone who looks. */
export function publishedTotals(entries: CatalogueEntry[]): { datasets: number; records: number } {
  const published = entries.filter(({ view }) => view.dataset.published);
  const records = published.reduce((sum, { counts }) => sum + counts.published, 0);
  return { datasets: published.length, records };
}
