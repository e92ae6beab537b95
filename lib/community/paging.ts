export interface Paged<Item> {
  items: Item[];
  total: number;
  /** From 1. */
  page: number;
  pages: number;
}

const ITEMS_A_PAGE = 25;

/**
 * The existing page nearest to the requested one, which comes from a URL and so may be any number.
 */
export function pageOf<Item>(all: Item[], asked = 1, size: number = ITEMS_A_PAGE): Paged<Item> {
  const pages = Math.max(1, Math.ceil(all.length / size));
  const page = Math.min(Math.max(Math.trunc(asked) || 1, 1), pages);
  return { items: all.slice((page - 1) * size, page * size), total: all.length, page, pages };
}
