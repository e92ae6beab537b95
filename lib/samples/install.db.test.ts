import { expect, test } from "vitest";
import { FIELD_TYPES, FORMATS, LOCALES } from "@/db/terms";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { destroySamples } from "@/lib/dictionary/datasets/destroy-dataset";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { searchEverywhere } from "@/lib/search/search";
import { useDatabase } from "@/test/database";
import { listing } from "@/test/datasets";
import { installSamples } from "./install";
import { inventSamples } from "./samples";

useDatabase();

test("of two servers that start at once, one installs the samples", async () => {
  expect((await Promise.all([installSamples(), installSamples()])).sort()).toEqual([false, true]);
  const entries = await listDatasets(VISITOR);
  expect(entries.map(({ view, counts }) => [view.dataset.identifier, counts.published])).toEqual([
    ["contracts", 2400],
    ["subsidies", 900],
    ["suppliers", 240],
    ["donations", 320],
  ]);
  for (const { dataset } of entries.map(({ view }) => view)) {
    expect(dataset.sample).toBe(true);
    expect(dataset.description.en).toMatch(/^Made-up/);
    expect(dataset.description.sk).toMatch(/^Vymyslené/);
  }
  const fields = entries.flatMap(({ view }) => view.fields);
  expect(new Set(fields.map(({ type }) => type))).toEqual(new Set(FIELD_TYPES));
  expect(new Set(fields.map(({ format }) => format))).toEqual(new Set(FORMATS));
  for (const locale of LOCALES) {
    expect(fields.filter(({ title, group }) => !title[locale] || !group[locale])).toEqual([]);
  }
});

test("the import keeps every value as it was invented", async () => {
  for (const { dataset, records } of inventSamples()) {
    const stored = await listing(dataset.identifier, "limit=1000");
    expect(stored.records.map(({ values }) => values)).toMatchObject(records.slice(0, 1000));
  }
});

test("a subsidy's total cost is derived from its amount and share", async () => {
  const { amount, share, total_cost } = (await listing("subsidies")).records[0]?.values ?? {};
  expect(total_cost).toBe((Number(amount) / Number(share)).toFixed(2));
});

test("a company number leads through all the datasets", async () => {
  const number = String((await listing("suppliers")).records[0]?.values.company_number);
  expect(number).toMatch(/^00\d{6}$/);
  expect((await searchEverywhere(VISITOR, number)).groups).toHaveLength(4);
});

test.each(LOCALES)("every example on the %s search help page finds something", async (locale) => {
  for (const example of Object.values(MESSAGES[locale].search.help.examples)) {
    expect((await searchEverywhere(VISITOR, example)).groups, example).not.toEqual([]);
  }
});

test("removed samples stay away", async () => {
  expect(await destroySamples(OPERATOR)).toBe(4);
  expect(await installSamples()).toBe(false);
  expect(await listDatasets(VISITOR)).toEqual([]);
});
