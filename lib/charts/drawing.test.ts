import { expect, test } from "vitest";
import { axisOver } from "./axis";
import { writeFigure } from "./labels";
import { timeline } from "./timeline";

test.each([
  [[3, 1], true, [0, 1, 2, 3]],
  [[0], true, [0, 1]],
  [[12], true, [0, 5, 10, 15]],
  [[-0.3, 0.45], false, [-0.4, -0.2, 0, 0.2, 0.4, 0.6]],
  [[-900], false, [-1000, -800, -600, -400, -200, 0]],
])("the axis of %j", (figures, whole, ticks) => {
  const axis = axisOver(figures, whole);
  expect(axis.ticks).toEqual(ticks);
  expect([ticks[0], ticks.at(-1)].map((tick) => axis.place(Number(tick)))).toEqual([0, 100]);
});

test("time keeps its gaps, except those that would hide all else", () => {
  expect(timeline(["0201-05", "2023-11", "2024-02"], "month")).toEqual([
    "0201-05",
    null,
    "2023-11",
    "2023-12",
    "2024-01",
    "2024-02",
  ]);
});

test("a sum keeps every digit, unless its fraction is long", () => {
  const field = { format: "default" } as never;
  expect(writeFigure("12345678901234567890.050", { kind: "sum", field }, "en")).toBe(
    "12,345,678,901,234,567,890.050",
  );
  const sum = (figure: string) => writeFigure(figure, { kind: "sum", field }, "en");
  expect(sum("2329477.5400000000400000001")).toBe("2,329,477.54");
  expect(sum(`12.5${"0".repeat(30)}`)).toBe("12.50");
  expect(sum("0.0000123456")).toBe("0.0000123");
});
