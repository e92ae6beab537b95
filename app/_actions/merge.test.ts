import { expect, test } from "vitest";
import { merge } from "./merge";

test("each value comes from whoever changed it, language by language", () => {
  const shown = { id: 1, title: { en: "Towns", sk: "" }, open: true };
  const sent = { ...shown, title: { en: "Cities", sk: "" } };
  expect(merge(shown, sent, { title: { en: "Towns", sk: "Mestá" }, open: false })).toEqual({
    values: { id: 1, title: { en: "Cities", sk: "Mestá" }, open: false },
    conflicts: [],
  });
});

test("only different changes of one value conflict", () => {
  const { conflicts } = merge(
    { a: "0", b: "0", c: "0" },
    { a: "1", b: "1", c: "" },
    { a: "1", b: "", c: "2" },
  );
  expect(conflicts).toEqual([
    { path: "b", theirs: "", yours: "1" },
    { path: "c", theirs: "2", yours: "" },
  ]);
});

test("what a browser makes of a value is no change", () => {
  const shown = { hour: 4, text: "a\r\nb", title: {} };
  const stored = { hour: 5, text: "c", title: { sk: "Mestá" } };
  const sent = { hour: "4", text: "a\nb", title: { en: "", sk: "" } };
  expect(merge<object>(shown, sent, stored)).toEqual({ values: stored, conflicts: [] });
});

test("a set merges member by member", () => {
  const merged = merge(
    { set: ["a", "b", "c"] },
    { set: ["b", "c", "d", "e"] },
    { set: ["a", "c", "e", "f"] },
  );
  expect(merged).toEqual({ values: { set: ["c", "e", "f", "d"] }, conflicts: [] });
});

test("rows are matched by id, wherever they stand now", () => {
  const rows = (...pairs: [number, string][]) => ({
    rows: pairs.map(([id, text]) => ({ id, text })),
  });
  const merged = merge(
    rows([1, ""], [2, ""], [3, ""]),
    rows([1, "mine"], [2, "mine"], [3, ""]),
    rows([4, "new"], [2, "theirs"], [1, ""]),
  );
  expect(merged).toEqual({
    values: rows([1, "mine"], [2, "mine"], [4, "new"]),
    conflicts: [{ path: "rows.1.text", theirs: "theirs", yours: "mine" }],
  });
});
