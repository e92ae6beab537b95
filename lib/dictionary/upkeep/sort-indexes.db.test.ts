import { eq, sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { asRefusal } from "@/lib/base/errors/database";
import { LIMITS } from "@/lib/base/limits";
import { INDEXED_FROM } from "@/lib/datastore/schema/sort-indexes";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { listFacets } from "@/lib/records/read/facets";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, makeDataset } from "@/test/datasets";
import { SEED } from "@/test/seed";
import { addField } from "../fields/add-fields";
import { getView } from "../reading/views";
import { indexLargeDatasets } from "./sort-indexes";

useDatabase();

const LONG = "long ".repeat(900).trim();
const run = () => indexLargeDatasets.run(new AbortController().signal);

async function sortIndexes() {
  const rows = await db().execute(
    sql`select indexname from pg_indexes where indexname ~ '_sort_' order by 1`,
  );
  return rows.map((row) => row.indexname);
}

async function towns() {
  const view = await getView(VISITOR, "large");
  return (await listFacets(view, { ...ALL_RECORDS, facets: ["town"] })).town;
}

beforeAll(async () => {
  const fields = [{ identifier: "town" }, { identifier: "bids", type: "integer" as const }];
  const rows = Array.from({ length: INDEXED_FROM }, (_, at) => [
    at % 4 ? "Hronec" : "Chlmec",
    String(at % 9),
  ]);
  await makeDataset("large", { fields }, [...rows, [LONG, null], [null, null]]);
  await makeDataset("small", { fields }, rows.slice(1));
});

test("a large load asks for its indexes, and only a large dataset gets them", async () => {
  const queued = await db().execute(sql`select task_identifier from graphile_worker.jobs`);
  expect([...queued]).toEqual([{ task_identifier: indexLargeDatasets.name }]);
  await run();
  expect(await sortIndexes()).toEqual([
    "of_1_sort_1_long_en",
    "of_1_sort_1_short_en",
    "of_1_sort_2_integer",
  ]);
  expect(await listedIds("large", "sort=-town&limit=3")).toEqual([INDEXED_FROM + 1, 2, 3]);
  expect(await listedIds("large", "sort=-bids&q=hronec&limit=2")).toEqual([18, 27]);
});

test("a facet counts short and long values, and follows every change", async () => {
  const counts = (long: number) => [
    { value: "Hronec", count: INDEXED_FROM * 0.75 },
    { value: "Chlmec", count: INDEXED_FROM * 0.25 },
    { value: LONG, count: long },
  ];
  expect(await towns()).toEqual(counts(1));
  await addRows("large", [[LONG, "1"]]);
  await addRows("large", [[LONG, "1"]], "new");
  expect(await towns()).toEqual(counts(2));
});

test("another language takes effect at once, and its indexes follow", async () => {
  await db().update(datasets).set({ language: "sk" }).where(eq(datasets.identifier, "large"));
  expect(await listedIds("large", "sort=town&limit=1")).toEqual([2]);
  await run();
  expect(await sortIndexes()).toEqual([
    "of_1_sort_1_long_sk",
    "of_1_sort_1_short_sk",
    "of_1_sort_2_integer",
  ]);
  expect(await listedIds("large", "sort=town&limit=1")).toEqual([2]);
});

test("indexes are built anew to carry the first decimal, and then left alone", async () => {
  const indexes = async () => [
    ...(await db().execute(sql`select indexrelid::text, indnatts from pg_index
      where indexrelid::regclass::text ~ '_sort_' order by indexrelid::regclass::text`)),
  ];
  await addField(OPERATOR, "large", { identifier: "fee", type: "decimal" });
  await run();
  const built = await indexes();
  expect(built.map(({ indnatts }) => indnatts)).toEqual([3, 3, 3, 2]);
  await run();
  expect(await indexes()).toEqual(built);
});

/** Without a pattern, which PostgreSQL would compress. */
const noise = (unit: fc.Arbitrary<number>, length: number) =>
  fc.sample(fc.noBias(unit), { seed: SEED, numRuns: length });
const digits = (length: number) => noise(fc.integer({ min: 1, max: 9 }), length).join("");

test("a decimal that fits no index is refused with the limit, which always fits", async () => {
  const widest = String.fromCodePoint(...noise(fc.integer({ min: 0x20000, max: 0x2a000 }), 500));
  await addRows("large", [[widest, "1", `0.${digits(LIMITS.indexedDigits)}`]]);
  for (const length of [6000, 16_380]) {
    const adding = addRows("large", [["Hronec", "1", digits(length)]]);
    expect(await adding.catch(asRefusal)).toMatchObject({
      code: "number_too_long",
      params: { max: 1000 },
    });
  }
});

test("a dataset that grew large with such a decimal keeps it, and gets its other indexes", async () => {
  await addField(OPERATOR, "small", { identifier: "fee", type: "decimal" });
  await addRows("small", [["Hronec", "1", digits(6000)]]);
  await run();
  expect((await sortIndexes()).filter((name) => String(name).startsWith("of_2_"))).toEqual([
    "of_2_sort_1_long_en",
    "of_2_sort_1_short_en",
    "of_2_sort_2_integer",
  ]);
  await addRows("small", [["Hronec", "1", digits(6001)]]);
  expect(await listedIds("small", "sort=-fee&limit=2")).toEqual([INDEXED_FROM + 1, INDEXED_FROM]);
});
