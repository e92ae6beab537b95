import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import { syncSortIndexes } from "@/lib/datastore/schema/sort-indexes";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import type { Description } from "@/lib/model/dataset";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { SEED } from "@/test/seed";

useDatabase();

const LONG = `dlhé ${"a".repeat(3000)}`;
const ALPHABET = ["cena", "Čadca", LONG, "hrad", "chata", "null", "zima"];
const AMOUNTS = ["-1", "2.50", "10"];
const fields = [{ identifier: "name" }, { identifier: "amount", type: "decimal" as const }];
const maybe = (values: string[]) => fc.option(fc.constantFrom(...values), { freq: 3 });
const ROWS = fc.sample(fc.tuple(maybe(ALPHABET), maybe(AMOUNTS)), { seed: SEED, numRuns: 45 });

beforeAll(async () => {
  await makeDataset("words", { language: "sk", fields }, ROWS);
  await makeDataset("indexed", { language: "sk", fields }, ROWS);
  await syncSortIndexes(db(), (await loadDescription(db(), "indexed")) as Description);
});

function expectedOrder(sort: string) {
  const [place, order] = sort.endsWith("name") ? [0, ALPHABET] : [1, AMOUNTS];
  const rank = (id: number) => {
    const value = ROWS[id - 1]?.[place];
    return value ? order.indexOf(value) * (sort.startsWith("-") ? -1 : 1) : 99;
  };
  return ROWS.map((_, at) => at + 1).sort((a, b) => rank(a) - rank(b) || a - b);
}

async function byCursor(dataset: string, params: Record<string, string>, between?: () => unknown) {
  const ids: number[] = [];
  for (let cursor: string | null = ""; cursor !== null; await between?.()) {
    const page = await listing(dataset, { ...params, cursor });
    ids.push(...page.records.map((record) => record.id));
    cursor = page.nextCursor;
  }
  return ids;
}

const SORTS = ["name", "-name", "amount", "-amount"];

test.each(SORTS)("cursors and page numbers give the whole order of sort=%s", async (sort) => {
  for (const [dataset, q] of [
    ["words", ""],
    ["words", "-absent"],
    ["indexed", ""],
  ] as const) {
    const params = { sort, q, limit: "4" };
    expect(await byCursor(dataset, params), dataset).toEqual(expectedOrder(sort));
    const pages = [];
    for (let page = 1; page <= 13; page++) {
      pages.push(await listedIds(dataset, { ...params, page: String(page) }));
    }
    expect(pages.flat(), dataset).toEqual(expectedOrder(sort));
  }
});

test.each(SORTS)("records added meanwhile make sort=%s neither skip nor repeat", async (sort) => {
  const dataset = `growing_${SORTS.indexOf(sort)}`;
  await makeDataset(dataset, { language: "sk", fields }, ROWS);
  const ids = await byCursor(dataset, { sort, limit: "7" }, () =>
    addRows(dataset, ROWS.slice(0, 3)),
  );
  expect(ids.filter((id) => id <= ROWS.length)).toEqual(expectedOrder(sort));
  expect(new Set(ids).size).toBe(ids.length);
});

test("text sorts by the alphabet of the dataset's language", async () => {
  await makeDataset("english", { language: "en", fields }, [["hrad"], ["chata"]]);
  expect(await listedIds("english", { sort: "name" })).toEqual([2, 1]);
});

test("a cursor of another order is refused", async () => {
  const { nextCursor } = await listing("words", { sort: "name", limit: "1" });
  const params = { sort: "amount", cursor: String(nextCursor) };
  await expect(listing("words", params)).rejects.toMatchObject({ code: "cursor_invalid" });
});

test("a filtered total is capped, paging is not, and the exact figure can be asked for", async () => {
  const count = LIMITS.exactTotal + 2;
  const rows = Array.from({ length: count + 1 }, (_, at) => [at > 0 ? "many" : "one", String(at)]);
  await makeDataset("many", { fields }, rows);
  expect(await listing("many")).toMatchObject({ total: count + 1, totalIsExact: true });
  const last = { q: "many", limit: "1000", page: "11" };
  const records = [{ id: count }, { id: count + 1 }];
  expect(await listing("many", last)).toMatchObject({
    total: 10_000,
    totalIsExact: false,
    records,
    nextCursor: null,
  });
  expect(await listing("many", { ...last, count: "exact" })).toMatchObject({
    total: count,
    totalIsExact: true,
    records,
  });
  expect(await listedIds("many", { ...last, sort: "-amount" })).toEqual([3, 2]);
});
