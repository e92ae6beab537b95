import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SEED } from "@/test/seed";
import { formatDay, formatValue, valueLink } from "./format";
import type { FieldType, Format } from "./types";

const plain = (text: string) => text.replaceAll("\u00a0", " ");

describe("formatValue", () => {
  test.each<[Format, string, FieldType, string, string, string]>([
    ["default", "", "decimal", "123456.789", "123456.789", "123456.789"],
    ["default", "", "date", "2009-10-15", "2009-10-15", "2009-10-15"],
    [
      "default",
      "",
      "datetime",
      "2009-10-15T14:30:00",
      "2009-10-15 14:30:00",
      "2009-10-15 14:30:00",
    ],
    ["default", "", "boolean", "false", "nie", "no"],
    ["number", "", "decimal", "123456.789", "123 456,79", "123,456.79"],
    ["number", "", "decimal", "1.005", "1,01", "1.01"],
    ["number", "", "decimal", "-999.995", "-1 000,00", "-1,000.00"],
    ["number", "", "decimal", "-0.001", "0,00", "0.00"],
    ["number", "", "integer", "9007199254740993", "9 007 199 254 740 993", "9,007,199,254,740,993"],
    ["number", "", "string", "2000A", "2000A", "2000A"],
    ["currency", "Sk", "decimal", "123456.789", "123 456,79 Sk", "123,456.79 Sk"],
    ["currency", "EUR", "integer", "-5", "-5,00 EUR", "-5.00 EUR"],
    ["currency", "", "decimal", "5.1", "5,10", "5.10"],
    ["percentage", "", "decimal", "0.5", "50 %", "50%"],
    ["percentage", "", "decimal", "0.07255", "7,26 %", "7.26%"],
    ["bytes", "", "integer", "12345678", "11,77 MB", "11.77 MB"],
    ["bytes", "", "integer", "1023", "1 023 B", "1,023 B"],
    ["bytes", "", "integer", "1048575", "1 MB", "1 MB"],
    ["date", "", "date", "2009-10-15", "15.10.2009", "15 Oct 2009"],
    ["date", "", "datetime", "2021-03-28T02:30:00", "28.3.2021 02:30", "28 Mar 2021 02:30"],
    ["date", "", "datetime", "2021-01-01T00:00:07", "1.1.2021 00:00:07", "1 Jan 2021 00:00:07"],
    ["date", "", "string", "2009-13-01", "2009-13-01", "2009-13-01"],
    ["text", "", "boolean", "true", "true", "true"],
    ["flag", "", "integer", "1", "áno", "yes"],
    ["flag", "", "boolean", "true", "áno", "yes"],
    ["flag", "paid, unpaid", "boolean", "false", "unpaid", "unpaid"],
    ["flag", "paid", "integer", "0", "nie", "no"],
    ["flag", "paid, unpaid", "integer", "2", "2", "2"],
  ])("%s(%s) of the %s %s", (format, formatArgument, type, value, sk, en) => {
    const field = { type, format, formatArgument };
    expect(plain(formatValue(value, field, "sk"))).toBe(sk);
    expect(plain(formatValue(value, field, "en"))).toBe(en);
  });

  test("rounds and groups any decimal as ICU does", () => {
    const icu = new Intl.NumberFormat("en", {
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
      signDisplay: "negative",
    });
    const field = { type: "decimal", format: "number", formatArgument: "" } as const;
    const decimals = fc.stringMatching(/^-?[1-9][0-9]{0,30}\.[0-9]{1,8}$/);
    fc.assert(
      fc.property(decimals, (value) => {
        expect(formatValue(value, field, "en")).toBe(icu.format(value as `${number}`));
      }),
      { seed: SEED, numRuns: 500 },
    );
  });
});

test.each<[Format, string, string | undefined]>([
  ["url", "https://example.org/a?b=c", "https://example.org/a?b=c"],
  ["url", " HTTP://example.org ", "HTTP://example.org"],
  ["url", "javascript:alert(1)//https://example.org", undefined],
  ["url", "//example.org", undefined],
  ["url", "https://[", undefined],
  ["default", "https://example.org", undefined],
  ["email", "info@firma.sk", "mailto:info@firma.sk"],
  ["email", "a?subject=b@firma.sk", "mailto:a%3Fsubject=b@firma.sk"],
  ["email", "info@firma.sk?bcc=other", undefined],
  ["email", "none", undefined],
])("the %s value %s links to %s", (format, value, link) => {
  expect(valueLink(value, format)).toBe(link);
});

test("a timestamp falls on the local day", () => {
  expect(formatDay(new Date(2024, 1, 29, 23, 59), "en")).toBe("29 Feb 2024");
  expect(formatDay(new Date(2024, 2, 1, 0, 0), "sk")).toBe("1.3.2024");
});

test("a flag shows its words in the reader's language, and else those of the first", () => {
  const field = { type: "boolean", format: "flag", formatArgument: "paid, unpaid" } as const;
  const translated = { ...field, formatTranslations: { sk: "uhradená, neuhradená" } };
  expect(formatValue("false", translated, "sk")).toBe("neuhradená");
  expect(formatValue("false", translated, "en")).toBe("unpaid");
  expect(formatValue("false", field, "sk")).toBe("unpaid");
});
