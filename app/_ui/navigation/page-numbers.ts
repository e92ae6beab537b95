/**
 * The page numbers to link to: the first, the last and those around the current one. A gap that
 * would hide just one page shows that page instead.
 */
export function pageNumbers(page: number, last: number): number[] {
  const near = [page - 1, page, page + 1];
  const bridges = [page === 4 ? 2 : 1, page === last - 3 ? last - 1 : last];
  const numbers = new Set([1, ...near, ...bridges, last]);
  return [...numbers].filter((number) => number >= 1 && number <= last).sort((a, b) => a - b);
}
