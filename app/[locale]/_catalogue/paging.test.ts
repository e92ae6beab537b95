import { expect, test } from "vitest";
import type { CatalogueSection } from "@/lib/dictionary/reading/catalogue";
import { cataloguePage } from "./paging";

const section = (identifier: string | null, length: number) =>
  ({
    category: identifier ? { identifier } : null,
    entries: Array.from({ length }, (_, at) => `${identifier} ${at}`),
  }) as unknown as CatalogueSection;
const ALL = [section("health", 150), section("roads", 50), section(null, 7)];

test("the pages hold every dataset once, in order", () => {
  const pages = ["1", "2", "3"].map((page) => cataloguePage(ALL, { page }).sections);
  expect(pages.map((sections) => sections.map(({ entries }) => entries.length))).toEqual([
    [100],
    [50, 50],
    [7],
  ]);
  expect(pages.flat().flatMap(({ entries }) => entries)).toEqual(ALL.flatMap((s) => s.entries));
});

test.each([
  [{ category: "roads" }, 2],
  [{ category: "-other" }, 3],
  [{ category: "unknown" }, 1],
  [{ page: "99" }, 3],
  [{ page: "-1" }, 1],
  [{ page: "many" }, 1],
])("%o opens page %i", (asked, page) => {
  expect(cataloguePage(ALL, asked)).toMatchObject({ page, pages: 3 });
});
