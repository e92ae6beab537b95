import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { loadDescriptions } from "@/lib/dictionary/reading/descriptions";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { parseAggregation } from "@/lib/query/aggregation";
import { planQuery, requireField } from "@/lib/query/plan";
import { parseRecordQuery } from "@/lib/query/record-query";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset } from "@/test/datasets";
import { SEED } from "@/test/seed";
import { hasSortIndexes, syncSortIndexes } from "../schema/sort-indexes";
import { read } from "../sql/run";
import { readAggregate } from "./aggregate";
import { countByWords } from "./counts-by-words";
import { valueScanOf } from "./grouped-rows";

useDatabase();

const TOWNS = [
  "Košice",
  "KOSICE",
  "Banská Bystrica",
  "Považská Bystrica",
  "Bystrica",
  "—",
  "Nitra",
];
const rare = (spell: (number: number) => string) =>
  fc.option(fc.noBias(fc.integer({ min: -700, max: 700 })).map(spell), { freq: 20 });
const row = fc.tuple(
  rare((number) => `${number < 0 ? "č" : "Z"} ${Math.abs(number)}`),
  rare((number) => (number / 2).toFixed(number % 3 ? 1 : 2)),
  fc.option(fc.constantFrom(...TOWNS)),
  fc.option(fc.constantFrom("-9223372036854775808", "-3", "0", "3", "4", "17")),
  fc.option(fc.constantFrom("2024-01-31", "2024-02-01", "2024-02-29")),
);
const rows = fc.sample(row, { seed: SEED, numRuns: 700 });

const SEARCHES = [
  "",
  "q=bystrica",
  "q=-nitra",
  "q=nowhere",
  "amount.gt=340",
  "amount.lt=200",
  "amount.set=false",
  "town.eq=Nitra",
];

async function asked(address: string) {
  const view = await getView(VISITOR, "grouped");
  const params = new URLSearchParams(address);
  const plan = planQuery(view, parseRecordQuery(params));
  return { view, plan, aggregation: parseAggregation(view, params) };
}

/** A large `size` lets PostgreSQL use parallel workers. */
async function aggregates(addresses: string[], size: number) {
  const found: Record<string, unknown> = {};
  for (const address of addresses) {
    const { plan, aggregation } = await asked(address);
    const aggregate = await read((tx) => readAggregate(tx, plan, size, aggregation));
    // Which spelling of equal decimals names their group is not fixed.
    for (const group of aggregate.groups) group.value = group.value.replace(/(\.\d)0$/, "$1");
    found[address] = aggregate;
  }
  return found;
}

const addresses = (...parts: string[][]) =>
  parts.reduce((soFar, more) => soFar.flatMap((start) => more.map((end) => `${start}&${end}`)));
const MEASURES = [
  "measure=count",
  "measure=amount.sum",
  "measure=amount.average",
  "measure=bids.average",
];
const NEAR_UNIQUE = addresses(["by=name", "by=amount"], MEASURES, ["", "groups=3"], SEARCHES);
const FEW = addresses(["by=town", "by=bids", "by=day.month"], MEASURES, SEARCHES);
let plain: Record<string, unknown>;

beforeAll(async () => {
  const fields = [
    { identifier: "name" },
    { identifier: "amount", type: "decimal" },
    { identifier: "town" },
    { identifier: "bids", type: "integer" },
    { identifier: "day", type: "date" },
  ] as const;
  await makeDataset("grouped", { fields: [...fields], language: "sk" }, rows);
  await addRows("grouped", rows.slice(0, 200), "new");
  // These changes are too small to be indexed at once, so the word lists are out of date for them.
  await addRows("grouped", [["Z 1", "9", "Nitra", "5"]]);
  for (const id of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const change = id % 2 ? { values: { town: "Senec" } } : { metadata: { _status: "suspended" } };
    await editRecord(OPERATOR, { dataset: "grouped", id }, change);
  }
  await db().$client`analyze datastore.ds_grouped`;
  plain = await aggregates([...NEAR_UNIQUE, ...FEW], 1);
});

test("sort indexes and word lists change no figure", async () => {
  for (const description of await loadDescriptions(db())) await syncSortIndexes(db(), description);
  const { view, plan } = await asked("");
  const held = view.fields.map((number) =>
    hasSortIndexes(db(), plan, requireField(view, "town"), number),
  );
  expect(await Promise.all(held)).toEqual([false, true, false, false, false]);
  expect(await aggregates([...NEAR_UNIQUE, ...FEW], 100_000)).toEqual(plain);
});

test("only a value with a word of its own is counted by it, and none once a value is long", async () => {
  const { view, plan } = await asked("");
  const town = requireField(view, "town");
  const counted = () =>
    read(async (tx) => countByWords(tx, plan, town, await valueScanOf(tx, plan, town)));
  const values = [...((await counted())?.counts.keys() ?? [])];
  expect(values).toEqual(["Banská Bystrica", "Nitra", "Považská Bystrica"]);
  await addRows("grouped", [[null, null, "Nitra ".repeat(100).trim(), null]]);
  expect(await counted()).toBeUndefined();
});
