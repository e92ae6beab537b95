import fc from "fast-check";
import { expect, test } from "vitest";
import type { Field } from "@/lib/model/dataset";
import { splitWords } from "@/lib/model/text/words";
import { SEED } from "@/test/seed";
import { wordsOfRecords } from "./record-words";

const fieldAt = (slot: number, type = "text") => ({ slot, type }) as Field;

test("words stand at their field's slot, and empty slots at the end are left out", () => {
  const wordsOf = wordsOfRecords([fieldAt(4), fieldAt(1), fieldAt(2, "boolean"), fieldAt(5)]);
  expect(wordsOf(["Košice!", " Z-01", "true", "?"])).toBe("|z 01| || || |kosice|");
  expect(wordsOf([null, null, "true", null])).toBe("||");
  expect(wordsOfRecords([])([])).toBe("||");
});

test("the quick way finds the words that splitWords does", () => {
  const wordsOf = wordsOfRecords([fieldAt(1)]);
  const marks = fc.constantFrom(..."aŽľ9 -|\\\tßİΣ–„\u0301😀𝒜", "x".repeat(199));
  const unit = fc.oneof(marks, marks, fc.string({ unit: "binary", maxLength: 1 }));
  const property = fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
    expect(wordsOf([text])).toBe(`|${splitWords(text).join(" ")}|`);
  });
  fc.assert(property, { seed: SEED, numRuns: 5000 });
});
