import { afterEach, expect, test } from "vitest";
import { keyFields } from "@/lib/import/keyed/key";
import { parseAggregation } from "@/lib/query/aggregation";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery } from "@/lib/query/record-query";
import { contractsView, thrownBy } from "@/test/views";
import { equivalents } from "../values/equivalents";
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
