import { expect, test } from "vitest";
import { LOCALES } from "@/lib/base/i18n/texts";
import { withoutTrailingZeros } from "./equivalents";
import type { Formatting } from "./format";
import { echoInControl, echoValue } from "./format-echo";
import { controlText } from "./format-typed";
import { parseTyped, readingsOf } from "./parse-typed";

const field = (type: Formatting["type"], format: Formatting["format"] = "default"): Formatting => ({
  type,
  format,
  formatArgument: "€",
});
const FIELDS = {
  decimal: field("decimal"),
  integer: field("integer"),
  count: field("integer", "number"),
  money: field("decimal", "currency"),
  percent: field("decimal", "percentage"),
  date: field("date"),
  datetime: field("datetime"),
};

test.each([
  ["sk", "money", "100.000", ["100000", "100.000"]],
  ["en", "money", "100.000", ["100.000", "100000"]],
  ["en", "money", "1,000", ["1000", "1.000"]],
  ["sk", "money", " 1,000 € ", ["1.000", "1000"]],
  ["sk", "money", "100.000,50", ["100000.50"]],
  ["sk", "money", "100 000", ["100000"]],
  ["sk", "money", "0.625", ["0.625"]],
  ["en", "money", "1,5", ["1.5"]],
  ["sk", "integer", "1.000", ["1000", "1"]],
  ["en", "integer", "1,000", ["1000", "1"]],
  ["en", "integer", "1,500", ["1500"]],
  ["sk", "integer", "1.500", ["1500"]],
  ["sk", "integer", "1,500", ["1.5", "1500"]],
  ["en", "integer", "2.5", ["2.5"]],
  ["sk", "percent", "62,5 %", ["0.625"]],
  ["sk", "percent", "62,5", ["0.625"]],
  ["en", "percent", "0.45%", ["0.0045"]],
  ["en", "percent", "0.45", ["0.0045", "0.45"]],
  ["en", "percent", "0.0", ["0.000"]],
  ["en", "decimal", "62.5%", ["62.5", "0.625"]],
  ["en", "date", "3/4/2020", ["2020-04-03", "2020-03-04"]],
  ["sk", "date", "3-4-2020", ["2020-04-03", "2020-03-04"]],
  ["en", "date", "20-03-04", ["2004-03-20", "2020-03-04"]],
  ["en", "date", "3.4.2020", ["2020-04-03"]],
  ["en", "date", "4/4/2020", ["2020-04-04"]],
  ["sk", "date", "5/19/2006", ["2006-05-19"]],
  ["en", "datetime", "3/4/2020 9:30", ["2020-04-03T09:30:00", "2020-03-04T09:30:00"]],
  ["en", "date", "31.2.2020", []],
  ["en", "money", "much", []],
] as const)("in %s, a %s typed as %j can mean %j", (locale, kind, text, readings) => {
  expect(readingsOf(text, FIELDS[kind], locale)).toEqual(readings);
});

test("only a choice among the text's own readings settles it", () => {
  const asked = { problem: { code: "value_several_readings" } };
  expect(parseTyped("1.200", FIELDS.money, "sk")).toEqual(asked);
  expect(parseTyped("1.200", FIELDS.money, "sk", "1000")).toEqual(asked);
  expect(parseTyped("1.200", FIELDS.money, "sk", "1200")).toEqual({ value: "1200" });
  expect(parseTyped("1.200", FIELDS.money, "sk", "1.200")).toEqual({ value: "1.200" });
  expect(parseTyped("2.5", FIELDS.integer, "en")).toEqual({
    problem: { code: "value_not_integer" },
  });
  expect(parseTyped(" ", FIELDS.date, "en")).toEqual({ value: null });
});

test.each([
  ["money", "100.000", "100.00 €", "100,00 €"],
  ["money", "100000", "100,000.00 €", "100 000,00 €"],
  ["money", "1.234", "1.2340 €", "1,2340 €"],
  ["count", "1000", "1 000", "1 000"],
  ["integer", "2020", "2020", "2020"],
  ["percent", "0.625", "62.5%", "62,5 %"],
  ["date", "2020-04-03", "3 Apr 2020", "3. apríla 2020"],
  ["datetime", "2020-04-03T09:30:00", "3 Apr 2020 09:30", "3. apríla 2020 09:30"],
] as const)("the %s %s is echoed as %s", (kind, value, ...texts) => {
  const echoes = LOCALES.map((locale) => echoValue(value, FIELDS[kind], locale));
  expect(echoes.map((echo) => echo.replaceAll("\u00a0", " "))).toEqual(texts);
});

test("an echo has one reading, whichever language it is then read in", () => {
  const wholes = ["0", "1", "-12", "100", "1000", "-25500", "100000", "1234567"];
  const fractions = ["", ".5", ".25", ".000", ".125", ".01234", ".12345", ".000001"];
  const numbers = wholes.flatMap((whole) => fractions.map((fraction) => whole + fraction));
  const days = Array.from({ length: 12 }, (_, at) => `2020-${String(at + 1).padStart(2, "0")}-03`);
  const samples = {
    decimal: numbers,
    money: numbers,
    percent: numbers,
    integer: wholes,
    count: wholes,
    date: days,
    datetime: days.map((day) => `${day}T00:00:05.25`),
  };
  for (const [kind, values] of Object.entries(samples)) {
    const shownAs = FIELDS[kind as keyof typeof FIELDS];
    for (const value of values) {
      const echoes = LOCALES.flatMap((locale) => [
        echoValue(value, shownAs, locale),
        echoInControl(value, shownAs, locale),
      ]);
      for (const echo of echoes) {
        for (const reader of LOCALES) {
          const readings = readingsOf(echo, shownAs, reader).map(withoutTrailingZeros);
          expect(readings, `${echo} in ${reader}`).toEqual([withoutTrailingZeros(value)]);
        }
      }
    }
  }
});

test("a record's form shows a percentage with its sign, and reads it back", () => {
  expect(controlText("0.625", FIELDS.percent, "en")).toBe("62.5%");
  const text = controlText("1.25", FIELDS.percent, "sk");
  expect(parseTyped(text, FIELDS.percent, "sk")).toEqual({ value: "1.25" });
});
