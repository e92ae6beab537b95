import { expect, test } from "vitest";
import { thrownBy } from "@/test/views";
import { ALL_RECORDS, parseRecordQuery, selectionOf, toSearchParams } from "./record-query";

const parse = (address: string) => parseRecordQuery(new URLSearchParams(address));

const SELECTION =
  "q=nitra&city.eq=A&city.eq=B&note.set=false&status=new&quality=ok&batch=7&sort=-amount";
const WHOLE = `${SELECTION}&limit=20&page=3&facet=city&count=exact`;

test("every parameter is read", () => {
  expect(parse(WHOLE)).toMatchObject({
    q: "nitra",
    conditions: [
      { field: "city", operator: "eq", value: "A" },
      { field: "city", operator: "eq", value: "B" },
      { field: "note", operator: "set", value: "false" },
    ],
    statuses: ["new"],
    qualities: ["ok"],
    batch: 7,
    sort: { field: "amount", descending: true },
    limit: 20,
    page: 3,
    facets: ["city"],
    exactCount: true,
  });
});

test("empty and unknown parameters are passed over, and a list has each item once", () => {
  expect(parse("q=+&sort=&page=&status=&utm_source=mail")).toEqual(ALL_RECORDS);
  expect(parse("status=new&status=new&facet=a&facet=b&facet=a")).toMatchObject({
    statuses: ["new"],
    facets: ["a", "b"],
  });
});

test.each([WHOLE, "", "sort=name&cursor=abc", "name.eq=a%26b%3Dc"])(
  "the address %j is written as it was read",
  (address) => {
    expect(toSearchParams(parse(address)).toString()).toBe(address);
  },
);

test("a selection keeps the records and their order, but not the paging", () => {
  expect(toSearchParams(selectionOf(parse(WHOLE))).toString()).toBe(SELECTION);
});

test.each([
  ["limit=0", "limit", "value_too_small"],
  ["limit=1001", "limit", "value_too_big"],
  ["page=2147483648", "page", "value_too_big"],
  ["q=a&q=b", "q", "value_repeated"],
])("%s is refused under the name %s with %s", (address, parameter, code) => {
  expect(thrownBy(() => parse(address))).toMatchObject({
    code: "bad_parameter",
    fields: { [parameter]: { code } },
  });
});

test.each([
  ["page=1.5", "bad_parameter"],
  ["status=loaded", "bad_parameter"],
  ["amount.above=5", "unknown_operator"],
  ["amount.constructor=5", "unknown_operator"],
  ["page=2&cursor=abc", "cursor_with_page"],
])("%s is refused with %s", (address, code) => {
  expect(thrownBy(() => parse(address))).toMatchObject({ code });
});

test("there may be 50 conditions", () => {
  expect(parse("a.eq=1&".repeat(50)).conditions).toHaveLength(50);
  expect(() => parse("a.eq=1&".repeat(51))).toThrow("too_many_conditions");
});
