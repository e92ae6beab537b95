import { afterEach, expect, test } from "vitest";
import { keyFields } from "@/lib/import/keyed/key";
import { parseAggregation } from "@/lib/query/aggregation";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery } from "@/lib/query/record-query";
import { contractsView, thrownBy } from "@/test/views";
import { equivalents } from "../values/equivalents";
import { FIELD_TYPES } from "../values/types";
import { fieldType } from ".";

// Every present type can sort, group and be a key, so these tests take an ability from one.
const original = { ...fieldType("decimal") };
const withdraw = (ability: string) => Object.assign(fieldType("decimal"), { [ability]: false });
afterEach(() => void Object.assign(fieldType("decimal"), original));

const view = contractsView();
const params = (text: string) => new URLSearchParams(text);

test.each<[string, string, () => unknown]>([
  ["canSort", "field_not_sortable", () => planQuery(view, parseRecordQuery(params("sort=amount")))],
  ["canGroup", "field_not_groupable", () => parseAggregation(view, params("by=amount"))],
  ["canBeKey", "key_unsuited_type", () => keyFields(view.fields, ["amount"])],
])("a type without %s is refused with %s", (ability, code, request) => {
  expect(thrownBy(request)).toBeUndefined();
  withdraw(ability);
  expect(thrownBy(request)).toMatchObject({ code, params: { field: "amount" } });
});

test("a reference matches nothing to or from a type that cannot be a key", () => {
  const matches = () => [
    equivalents("5", "decimal", "integer"),
    equivalents("5", "string", "decimal"),
  ];
  expect(matches()).toEqual([["5"], ["5"]]);
  withdraw("canBeKey");
  expect(matches()).toEqual([[], []]);
});

test.each(FIELD_TYPES)("%s has what its abilities rely on", (name) => {
  const type = fieldType(name);
  // Every form offers "is empty", and every field starts in the default format.
  expect(type.operators).toContain("set");
  expect(type.formats).toContain("default");
  if (type.canGroup) {
    // A chart links each bar to its records, and the last bar to all the others.
    expect(type.operators).toContain("eq");
    expect(type.operators.includes("ne") || type.opposite !== null).toBe(true);
  }
  // Histograms know how to bin numbers and dates.
  if (type.hasRange) expect(type.isQuantity || type.isChronological).toBe(true);
  if (type.suggestsFacet) expect(type.canGroup).toBe(true);
  if (type.isFoundByWords) expect(type.hasSearchWords).toBe(true);
});
