import fc from "fast-check";
import { expect, test } from "vitest";
import { splitWords } from "@/lib/model/text/words";
import { SEED } from "@/test/seed";
import { highlight } from "./highlight";
import { globalSearchNotice, searchNotice } from "./notices";
import { parseSearchText, phraseOf } from "./search-text";

/** Each term as it was understood: `-` if excluded, `*` at an open end. */
function termsOf(text: string): string[] {
  return parseSearchText(text).terms.map(({ excluded, patterns: [pattern] }) =>
    [excluded && "-", pattern.openStart && "*", pattern.words.join(" "), pattern.openEnd && "*"]
      .filter(Boolean)
      .join(""),
  );
}

const searchLike = fc.string({
  unit: fc.constantFrom("a", "Č", "ß", "7", " ", " ", "-", "*", '"', "„", ":", "field:", "😀"),
  maxLength: 25,
});

test.each([
  ["John  Smith", ["john", "smith"]],
  ["Košice Łódź Straße", ["kosice", "lodz", "strasse"]],
  ['"public television" „verejná televízia“', ["public television", "verejna televizia"]],
  ['john -smith -"van der"', ["john", "-smith", "-van der"]],
  ['tech* *tech *tech* "new tech"*', ["tech*", "*tech", "*tech*", "new tech*"]],
  ["Z-2019-0012 info@firma.sk", ["z 2019 0012", "info firma sk"]],
  ['a "left open', ["a", "left open"]],
  ["colour:red", ["colour red"]],
  ["field: name", ["field", "name"]],
  ['- * "" ?', []],
])("%s has the terms %j", (text, terms) => {
  expect(termsOf(text)).toEqual(terms);
});

test("scopes are gathered by their kind, and are no terms", () => {
  const search = parseSearchText('Dataset:Zmluvy -dataset:dary field:"Meno firmy" nitra');
  expect(search.scopes).toEqual({
    dataset: { only: ["zmluvy"], not: ["dary"] },
    field: { only: ["meno firmy"], not: [] },
    category: { only: [], not: [] },
  });
  expect(search.terms).toHaveLength(1);
});

test("a term knows its place in the text, without its minus", () => {
  const { text, terms } = parseSearchText(' obec -"Malá Ida" stav*');
  expect(terms.map(({ start, end }) => text.slice(start, end))).toEqual([
    "obec",
    '"Malá Ida"',
    "stav*",
  ]);
});

test("the limits count characters, and terms with scopes", () => {
  expect(termsOf("𝐚".repeat(500))).toHaveLength(1);
  expect(() => parseSearchText("a".repeat(501))).toThrow("query_too_long");
  expect(termsOf("a ".repeat(32))).toHaveLength(32);
  expect(() => parseSearchText(`${"a ".repeat(32)}field:b`)).toThrow("query_too_many_terms");
});

test("phraseOf makes one plain phrase of any text", () => {
  const property = fc.property(searchLike, (text) => {
    const words = splitWords(text).join(" ");
    expect(termsOf(phraseOf(text))).toEqual(words ? [words] : []);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

test.each([
  ["nitra", undefined, undefined],
  ["", undefined, "query_without_words"],
  ["?!", "query_without_words", "query_without_words"],
  ["nitra a*", "query_pattern_too_short", "query_pattern_too_short"],
  ["-nitra", undefined, "query_only_exclusions"],
  ["field:name", undefined, "query_without_words"],
  ["dataset:contracts -nitra", undefined, undefined],
])("%j has the notice %s in a dataset, and %s over all of them", (text, inDataset, overAll) => {
  const search = parseSearchText(text);
  expect([searchNotice(search)?.code, globalSearchNotice(search)?.code]).toEqual([
    inDataset,
    overAll,
  ]);
});

test.each([
  ["kosice", "Mesto KOŠICE, Košicemi", "Mesto [KOŠICE], Košicemi"],
  ["stav* -obec", "Obec: stavba, výstavba", "Obec: [stavba], výstavba"],
  ['"mala ida" "ida nad"', "Malá Ida nad Idou", "[Malá Ida nad] Idou"],
])("%s marks %j as %j", (search, text, marked) => {
  const segments = highlight(text, parseSearchText(search).terms);
  expect(segments.map((each) => (each.hit ? `[${each.text}]` : each.text)).join("")).toBe(marked);
});

test("no search is a syntax error, and highlighting never changes the text", () => {
  const property = fc.property(searchLike, searchLike, (search, text) => {
    const segments = highlight(text, parseSearchText(search).terms);
    expect(segments.map((each) => each.text).join("")).toBe(text);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});
