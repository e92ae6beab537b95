import { expect, test } from "vitest";
import { pageNumbers } from "./page-numbers";

test.each([
  [1, 2, [1, 2]],
  [1, 126, [1, 2, 126]],
  [4, 126, [1, 2, 3, 4, 5, 126]],
  [60, 126, [1, 59, 60, 61, 126]],
  [123, 126, [1, 122, 123, 124, 125, 126]],
  [500, 126, [1, 126]],
])("page %i of %i", (page, last, numbers) => {
  expect(pageNumbers(page, last)).toEqual(numbers);
});
