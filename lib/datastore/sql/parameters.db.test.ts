import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { useDatabase } from "@/test/database";
import { SEED } from "@/test/seed";
import { array } from "./names";
import { selectPrepared, selectValues } from "./run";

useDatabase();

const awkward = fc.string({
  unit: fc.constantFrom('"', "\\", ",", "{", "}", " ", "\n", "'", "$&", "NULL", "č", "😀"),
  maxLength: 5,
});

test.each([selectValues, selectPrepared])("lists reach %o as they were given", async (select) => {
  const lists = fc.tuple(fc.array(fc.option(awkward, { freq: 30 })), fc.array(fc.maxSafeInteger()));
  for (const [texts, numbers] of fc.sample(lists, { seed: SEED, numRuns: 100 })) {
    const query = sql`select to_json(${array(texts, "text")})::text,
      to_json(${array(numbers, "bigint")})::text`;
    const [row = []] = await select(db(), query);
    expect(row.map((json) => JSON.parse(String(json)))).toEqual([texts, numbers]);
  }
});

test("a value takes its type from its place", async () => {
  const query = sql`select (0.1 + ${"0.20"})::text, (true = ${"true"})::text,
    (date '2024-02-28' + ${2}::int)::text, (date '2024-02-29' = ${"2024-02-29"})::text`;
  expect([...(await selectValues(db(), query))]).toEqual([["0.30", "true", "2024-03-01", "true"]]);
});
