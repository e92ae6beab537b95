import { expect, test } from "vitest";
import { LOCALES } from "@/lib/base/i18n/texts";
import { typedText } from "./format-typed";
import { parseValue, spellingOf } from "./parse";

test.each([
  ["decimal", "1.200", "1.200", "1,200"],
  ["decimal", "-123456.789", "-123456.789", "-123456,789"],
  ["integer", "-9223372036854775808", "-9223372036854775808", "-9223372036854775808"],
  ["date", "2020-02-01", "1 Feb 2020", "1.2.2020"],
  ["date", "0099-12-31", "31 Dec 0099", "31.12.0099"],
  ["datetime", "2009-10-15T00:00:00", "15 Oct 2009 00:00", "15.10.2009 00:00"],
  ["datetime", "2009-10-15T14:30:05.25", "15 Oct 2009 14:30:05.25", "15.10.2009 14:30:05.25"],
  ["string", "1.200", "1.200", "1.200"],
] as const)("the %s %s is read back from a form as it was", (type, value, ...texts) => {
  expect(LOCALES.map((locale) => typedText(value, type, locale))).toEqual(texts);
  for (const locale of LOCALES) {
    expect(parseValue(type, typedText(value, type, locale), spellingOf(locale))).toEqual({ value });
  }
});
