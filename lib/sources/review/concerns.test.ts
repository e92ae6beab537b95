import { expect, test } from "vitest";
import type { ErrorCode } from "@/lib/base/errors/refusal";
import { type Warning, warning } from "@/lib/import/read/settings";
import { asAccepted, isAccepted, warningConcerns } from "./concerns";

test("a warning holds unless it is listed as harmless", () => {
  const warnings = [warning("header_repeated"), warning("added_later" as ErrorCode)];
  expect(warningConcerns(warnings).map(({ problem }) => problem.code)).toEqual(["added_later"]);
});

test.each<[string, Warning["params"], boolean]>([
  ["another example", { line: 9, value: "03/04/2021" }, true],
  ["fewer columns", { columns: "signed", count: 1 }, true],
  ["another column", { columns: "signed, due" }, false],
  ["another guess", { order: "mdy" }, false],
  ["far more of it", { count: 5 }, false],
])("an accepted doubt with %s", (_, changes, passes) => {
  const first = { line: 2, value: "01/02/2020", order: "dmy", columns: "signed, paid", count: 2 };
  const concerns = (params: Warning["params"]) =>
    warningConcerns([warning("date_order_doubt", params)]);
  const accepted = asAccepted(concerns(first));
  expect(concerns({ ...first, ...changes }).map((each) => isAccepted(each, accepted))).toEqual([
    passes,
  ]);
});
