import { describe, expect, test } from "vitest";
import { type Right, VISITOR } from "@/lib/model/access/actor";
import { contractsView, thrownBy } from "@/test/views";
import { aggregationEntries, parseAggregation } from "./aggregation";
import { decodeCursor, encodeCursor } from "./cursor";
import { isFiltered, planQuery } from "./plan";
import { parseRecordQuery } from "./record-query";

function plan(address: string, ...rights: Right[]) {
  const view = contractsView({ ...VISITOR, rights });
  return planQuery(view, parseRecordQuery(new URLSearchParams(address)));
}

const searched = (...args: Parameters<typeof plan>) =>
  plan(...args).searchedFields.map(({ identifier }) => identifier);

test("without parameters a plan has the published records, by their id", () => {
  expect(plan("")).toMatchObject({
    statuses: ["published"],
    order: { field: null, descending: false },
  });
  expect(plan("sort=-_record_id").order).toEqual({ field: null, descending: true });
});

test("a search or a condition filters a plan, and an order does not", () => {
  const addresses = ["q=nitra", "note.set=true", "quality=ok", "sort=amount&page=2"];
  expect(addresses.map((address) => isFiltered(plan(address)))).toEqual([true, true, true, false]);
});

describe("rights", () => {
  test.each(["sort=NAME", "NAME.eq=a"])("in %s a hidden field is an unknown one", (address) => {
    for (const field of ["secret", "missing"]) {
      expect(thrownBy(() => plan(address.replace("NAME", field)))).toMatchObject({
        code: "unknown_field",
        params: { field },
      });
    }
  });

  test.each<[string, Right[]]>([
    ["status=new", ["view_hidden_records"]],
    ["batch=1", ["view_hidden_records"]],
    ["status=new&q=a", ["view_hidden_records", "search_in_hidden_records"]],
    ["status=new&note.set=true", ["view_hidden_records", "search_in_hidden_records"]],
    ["sort=secret", ["view_hidden_fields"]],
    ["secret.eq=a", ["view_hidden_fields", "search_in_hidden_fields"]],
  ])("%s needs each of %j", (address, rights) => {
    expect(plan(address, ...rights).statuses).toHaveLength(1);
    for (const missing of rights) {
      const others = rights.filter((right) => right !== missing);
      expect(thrownBy(() => plan(address, ...others))).toMatchObject({ name: "Refusal" });
    }
  });

  test("words are sought in the fields that are switched on and may be searched", () => {
    const open = ["supplier", "amount", "signed_on"];
    expect(searched("q=a")).toEqual(open);
    expect(searched("q=a", "view_hidden_fields")).toEqual(open);
    expect(searched("q=a", "view_hidden_fields", "search_in_hidden_fields")).toContain("secret");
  });
});

describe("scopes", () => {
  test.each([
    ["field:dodavatel", ["supplier"]],
    ["field:supp field:amount", ["supplier", "amount"]],
    ["-field:amount", ["supplier", "signed_on"]],
    ["field:firm", ["supplier"]],
    ["field:fir", []],
    ["field:secret", []],
  ])("%s searches %j", (scope, fields) => {
    expect(searched(`q=a ${scope}`)).toEqual(fields);
  });

  test.each([
    ["dataset:zmluvy", ["published"]],
    ["category:money", ["published"]],
    ["dataset:donations", []],
    ["-category:spending", []],
  ])("%s leaves the statuses %j", (scope, statuses) => {
    expect(plan(`q=a ${scope}`).statuses).toEqual(statuses);
  });

  test("a search that is not run matches nothing, and says why", () => {
    expect(plan("q=a*")).toMatchObject({
      statuses: [],
      notice: { code: "query_pattern_too_short", params: { pattern: "a*" } },
    });
  });
});

describe("conditions", () => {
  test("a former identifier still names its field", () => {
    expect(plan("firm.begins=Stav&sort=firm")).toMatchObject({
      conditions: [{ field: { identifier: "supplier" }, operator: "begins", value: "Stav" }],
      order: { field: { identifier: "supplier" } },
    });
  });

  test.each([
    ["amount.contains", "5", "operator_not_for_type"],
    ["supplier.gt", "a", "operator_not_for_type"],
    ["supplier.eq", "", "value_required"],
    ["signed_on.last_days", "-1", "value_too_small"],
    ["signed_on.last_days", "10001", "value_too_big"],
  ])("%s=%s is refused with %s", (name, value, code) => {
    expect(thrownBy(() => plan(`${name}=${value}`))).toMatchObject({
      fields: { [name]: { code } },
    });
  });
});

describe("cursors", () => {
  const [byAmount, byNote] = [plan("sort=amount").order, plan("sort=note").order];

  test("a position comes back, with a long text cut to the characters that are sorted", () => {
    for (const position of [
      { id: 7, key: "12.50" },
      { id: 8, key: null },
    ]) {
      expect(decodeCursor(byAmount, encodeCursor(byAmount, position))).toEqual(position);
    }
    const long = encodeCursor(byNote, { id: 1, key: "😀".repeat(600) });
    expect(decodeCursor(byNote, long).key).toBe("😀".repeat(500));
  });

  test.each([
    ["of another field", encodeCursor(byNote, { id: 1, key: "1" })],
    ["of the other direction", encodeCursor(plan("sort=-amount").order, { id: 1, key: "1" })],
    ["with a value of another type", encodeCursor(byAmount, { id: 1, key: "much" })],
    ["that is made up", "abc"],
  ])("one %s is refused", (_, cursor) => {
    expect(() => decodeCursor(byAmount, cursor)).toThrow("cursor_invalid");
  });
});

describe("aggregations", () => {
  const aggregation = (address: string) =>
    parseAggregation(contractsView(), new URLSearchParams(address));

  test.each(["measure=count", "by=signed_on.month&measure=amount.average&groups=5"])(
    "%s is written as it was read",
    (address) => {
      expect(new URLSearchParams(aggregationEntries(aggregation(address))).toString()).toBe(
        address,
      );
    },
  );

  test.each([
    ["by=signed_on.week", { fields: { by: { code: "grouping_invalid" } } }],
    ["by=amount.year", { fields: { by: { code: "period_needs_date" } } }],
    ["measure=amount", { fields: { measure: { code: "measure_invalid" } } }],
    ["measure=supplier.sum", { fields: { measure: { code: "measure_needs_number" } } }],
    ["by=secret", { code: "unknown_field" }],
  ])("%s is refused", (address, refusal) => {
    expect(thrownBy(() => aggregation(address))).toMatchObject(refusal);
  });
});
