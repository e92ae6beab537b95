export interface Paged<Item> {
  items: Item[];
  total: number;
  /** From 1. */
  page: number;
  pages: number;
}

const ITEMS_A_PAGE = 25;

/** The page nearest to the one asked for, which comes from an address and so may be anything. */
export function pageOf<Item>(all: Item[], asked = 1, size: number = ITEMS_A_PAGE): Paged<Item> {
  const pages = Math.max(1, Math.ceil(all.length / size));
  const page = Math.min(Math.max(Math.trunc(asked) || 1, 1), pages);
  return { items: all.slice((page - 1) * size, page * size), total: all.length, page, pages };
}
