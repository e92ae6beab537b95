import { expect, test } from "vitest";
import { shownFileName } from "./file-name";

test.each([
  ["standard input", "Štandardný vstup"],
  ["loader", "Záznamy z načítavacieho programu"],
  ["upload", "Súbor bez názvu"],
  ["upload.csv", "upload.csv"],
  ["piped", "piped"],
])("the stored name %s reads %s in Slovak", (stored, shown) => {
  expect(shownFileName(stored, "sk")).toBe(shown);
});
