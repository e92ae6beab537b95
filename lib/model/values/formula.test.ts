import { expect, test } from "vitest";
import { escapeFormula, unescapeFormula } from "./formula";

const FORMULAS = ["=1+1", "@SUM(A1)", "+A1", "-2+3", "- item", "\t=1", "＝1", "'=1", "''-x"];
const PLAIN = ["-", "-12.5", "-1e5", "-5%", "+421 (2) 123-456", "a=b", "'quoted'", "'-5", "'"];

test.each(FORMULAS)("%j gets one apostrophe, which importing takes off", (text) => {
  expect(escapeFormula(text)).toBe(`'${text}`);
  expect(unescapeFormula(`'${text}`)).toBe(text);
});

test.each(PLAIN)("%j is left alone both ways", (text) => {
  expect([escapeFormula(text), unescapeFormula(text)]).toEqual([text, text]);
});
