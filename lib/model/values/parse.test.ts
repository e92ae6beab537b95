import { describe, expect, test } from "vitest";
import { parseValue, spellingOf } from "./parse";

function read(type, text, spelling) {
  const parsed = parseValue(type, text, spelling);
  return "value" in parsed ? parsed.value : parsed.problem.code;
}

test.each([
  ["decimal", "1 184,15", "1184.15"],
  ["decimal", "1\u00a0184,150", "1184.150"],
  ["decimal", "1,400,000.00", "1400000.00"],
  ["decimal", "1.234,5", "1234.5"],
  ["decimal", "1'234.5", "1234.5"],
  ["decimal", "£512.20", "512.20"],
  ["decimal", "-£5", "-5"],
  ["decimal", " 12 € ", "12"],
  ["decimal", "12,- Sk", "12"],
  ["decimal", "(300)", "-300"],
  ["decimal", "300-", "-300"],
  ["decimal", "−0,5", "-0.5"],
  ["decimal", "-0.00", "0.00"],
  ["decimal", ".5", "0.5"],
  ["decimal", "45%", "0.45"],
  ["decimal", "2,50 %", "0.0250"],
  ["decimal", "1.50E-3", "0.00150"],
  ["decimal", "1.5e3", "1500"],
  ["decimal", "24.820", "24.820"],
  ["decimal", "1,200", "value_number_ambiguous"],
  ["decimal", "1,20,0", "value_not_number"],
  ["decimal", "086 41", "value_not_number"],
  ["decimal", "(-3)", "value_not_number"],
  ["decimal", "NaN", "value_not_number"],
  ["decimal", ".", "value_not_number"],
  ["integer", "007", "7"],
  ["integer", "12.00", "12"],
  ["integer", "1.000", "value_number_ambiguous"],
  ["integer", "1.5", "value_not_integer"],
  ["integer", "-9223372036854775808", "-9223372036854775808"],
  ["integer", "9223372036854775808", "value_integer_range"],
  ["date", "11.5.1998", "1998-05-11"],
  ["date", "26. 7. 2021", "2021-07-26"],
  ["date", "31/01/14", "2014-01-31"],
  ["date", "5/19/2006 0:00:00", "2006-05-19"],
  ["date", "1. mája 2004", "2004-05-01"],
  ["date", "03-Oct-98", "1998-10-03"],
  ["date", "Monday, July 26th, 2021", "2021-07-26"],
  ["date", "2000-02-29", "2000-02-29"],
  ["date", "1900-02-29", "value_no_such_day"],
  ["date", "0000-01-01", "value_no_such_day"],
  ["date", "01/02/2020", "value_date_ambiguous"],
  ["date", "2010-11", "value_not_date"],
  ["date", "2021-07-26 08:00", "value_has_time"],
  ["datetime", "2021-07-26", "2021-07-26T00:00:00"],
  ["datetime", "7/26/2021 12:05 AM", "2021-07-26T00:05:00"],
  ["datetime", "2021-07-26T14:30:10.500Z", "2021-07-26T14:30:10.5"],
  ["datetime", "2021-01-01T00:30:00.000+01:00", "2020-12-31T23:30:00"],
  ["datetime", "2021-07-26 25:00", "value_not_datetime"],
  ["boolean", "Áno", "true"],
  ["boolean", "0", "false"],
  ["boolean", "maybe", "value_not_boolean"],
  ["string", "  ", null],
  ["string", " NA 😀 ", "NA 😀"],
  ["string", "a\nb", "value_not_one_line"],
  ["text", "a\r\nb", "a\r\nb"],
  ["text", "a\0b", "value_bad_character"],
  ["text", "a\ud800", "value_bad_character"],
])("%s %j gives %j", (type, text, expected) => {
  expect(read(type, text)).toBe(expected);
});

test("the size limit counts bytes", () => {
  expect(read("text", "ž".repeat(2 ** 19))).toHaveLength(2 ** 19);
  expect(read("text", `${"ž".repeat(2 ** 19)}a`)).toBe("value_too_large");
});

describe("a spelling", () => {
  test("of a language only settles a doubt", () => {
    expect(read("decimal", "1,200", spellingOf("sk"))).toBe("1.200");
    expect(read("decimal", "1,200", spellingOf("en"))).toBe("1200");
    expect(read("decimal", "1,5", spellingOf("en"))).toBe("1.5");
    expect(read("decimal", "24.820", spellingOf("sk"))).toBe("24.820");
    expect(read("date", "01/02/2020", spellingOf("en"))).toBe("2020-02-01");
    expect(read("date", "5/19/2006", spellingOf("sk"))).toBe("2006-05-19");
  });

  test("that is strict refuses the others", () => {
    const spelling = { decimal: ",", dateOrder: "mdy", strict: true };
    expect(read("integer", "1.200", spelling)).toBe("1200");
    expect(read("decimal", "1.5", spelling)).toBe("value_other_decimal_mark");
    expect(read("date", "31/01/2014", spelling)).toBe("value_other_date_order");
    expect(read("date", "2014-01-31", spelling)).toBe("2014-01-31");
  });
});
