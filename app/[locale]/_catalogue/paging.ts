import type { PageParameters } from "@/app/_site/page-parameters";
import type { CatalogueSection } from "@/lib/dictionary/reading/catalogue";
import { categoryName } from "@/lib/site/paths";

const DATASETS_ON_PAGE = 100;

export interface CataloguePage {
  page: number;
  pages: number;
  /** Each section has only the datasets that fall on this page. */
  sections: CatalogueSection[];
}

/**
 * One page of the catalogue, chosen by `page`, or by `category` as the page where that category
 * starts.
 */
export function cataloguePage(all: CatalogueSection[], asked: PageParameters): CataloguePage {
  let total = 0;
  const placed = all.map((section) => {
    const start = total;
    total += section.entries.length;
    return { ...section, start };
  });
  const pages = Math.max(1, Math.ceil(total / DATASETS_ON_PAGE));
  const sought = placed.find(({ category }) => categoryName(category) === asked.category);
  const wanted = sought ? 1 + sought.start / DATASETS_ON_PAGE : Number(asked.page) || 1;
  const page = Math.min(pages, Math.max(1, Math.floor(wanted)));
  const sections = placed.flatMap(({ category, entries, start }) => {
    const place = (number: number) => Math.max(0, number * DATASETS_ON_PAGE - start);
    const shown = entries.slice(place(page - 1), place(page));
    return shown.length > 0 ? [{ category, entries: shown }] : [];
  });
  return { page, pages, sections };
}
