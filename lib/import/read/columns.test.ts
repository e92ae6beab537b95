import { expect, test } from "vitest";
import { read } from "@/test/import/read";
import type { ReadSettings } from "./settings";

/** Reads values, given between bars, as a column beside one that has `other` in every row. */
async function column(values: string, other = "some text", settings?: ReadSettings) {
  const lines = values.split("|").map((value) => `"${value}","${other}"`);
  const file = await read(["value,other", ...lines].join("\n"), settings);
  return {
    ...file.columns[0],
    values: file.rows.map(([value]) => value).join("|"),
    codes: file.codes,
  };
}

test.each<[string, string, string?, string[]?]>([
  ["1 184,15|-3|1\u00a0000", "decimal", "1184.15|-3|1000"],
  ["1,400,000.00|1,200", "decimal", "1400000.00|1200"],
  ["1.234,5|1.200", "decimal", "1234.5|1200"],
  [" 36 282  |(300)", "integer", "36282|-300"],
  ["12345678901234567890.123456789|1", "decimal"],
  ["9223372036854775807|1", "integer"],
  ["12|00166529", "string"],
  ["12|12345678901234567890", "string"],
  ["+421905123456|+420603123456", "string"],
  ["12E3|15E2", "string"],
  ["2010-11|2011-12", "string"],
  ["Napoli|NA|None|-", "string"],
  ["NO|NO", "string"],
  ["áno|Nie", "boolean", "true|false"],
  ["WAHR|FALSCH|igen|nem|tak", "boolean", "true|false|true|false|true"],
  ["A|N", "string"],
  ["$ (5.00)|($1,200.00)", "decimal", "-5.00|-1200.00"],
  ["12 Kč|13 CZK", "decimal", "12|13"],
  ["1|#DĚLENÍ_NULOU!|#NV|Err:502", "integer", "1|||", ["placeholder_emptied"]],
  ["2020-01-02|0000-00-00|  .  .    ", "date", "2020-01-02||", ["placeholder_emptied"]],
  ["0123456|1.23457E+11", "string", undefined, ["number_rounded"]],
  ["3. März 2021|26 lipca 2021|1.2.2021 r.", "date", "2021-03-03|2021-07-26|2021-02-01"],
  ["1,200|3,400", "integer", "1200|3400", ["decimal_doubt"]],
  ["1|2|3|2000A", "string", undefined, ["stray_in_numbers"]],
  ["1.5|2.5|1,5", "string", undefined, ["decimal_mixed"]],
  ["5 €|$6", "string", undefined, ["units_mixed"]],
  ["5%|6", "string", undefined, ["units_mixed"]],
  ["1|NA| - |2", "integer", "1|||2", ["placeholder_emptied"]],
  ["8970193383|8.97019E+11", "integer", "8970193383|897019000000", ["number_rounded"]],
  ["11.5.1998|26. 7. 2021", "date", "1998-05-11|2021-07-26"],
  ["01/02/2014|31/01/2014", "date", "2014-02-01|2014-01-31"],
  ["1/2/2006 0:00:00|5/19/2006 0:00:00", "date", "2006-01-02|2006-05-19"],
  ["3. októbra 2009|Oct 4, 2009", "date", "2009-10-03|2009-10-04"],
  ["2020-01-02|2020-01-02 14:30", "datetime", "2020-01-02T00:00:00|2020-01-02T14:30:00"],
  ["01/02/2020|03/04/2020", "date", "2020-02-01|2020-04-03", ["date_order_doubt"]],
  ["31.1.98|1.2.14", "date", "1998-01-31|2014-02-01", ["short_years"]],
  ["2020-01-02T00:30:00+01:00", "datetime", "2020-01-01T23:30:00", ["moved_to_utc"]],
  ["1.2.2020|02/13/2020", "date", "2020-01-02|2020-02-13", ["date_order_doubt"]],
  ["31/01/2014|01/31/2014", "string", undefined, ["date_order_mixed"]],
  ["1.1.2020|2.1.2020|31.2.2020", "string", undefined, ["stray_in_dates"]],
])("%s is %s", async (given, type, values = given, codes = []) => {
  expect(await column(given)).toMatchObject({ type, values, codes });
});

test.each([
  ["£512.20|£1,000.00", "512.20|1000.00", "currency", "£"],
  ["12 €|13", "12|13", "currency", "€"],
  ["45%|7,5 %", "0.45|0.075", "percentage", ""],
  ["https://example.org/a", "https://example.org/a", "url", ""],
])("%s sets the format", async (given, values, format, formatArgument) => {
  expect(await column(given)).toMatchObject({ values, format, formatArgument, codes: [] });
});

test("another column or a setting settles a doubt", async () => {
  expect(await column("1,200", "0,5")).toMatchObject({ values: "1.200", codes: [] });
  expect(await column("1,200", "0.5")).toMatchObject({ values: "1200", codes: [] });
  expect(await column("1,200", "0.5", { decimal: "," })).toMatchObject({ values: "1.200" });
  expect(await column("01/02/2020", "12/31/2020")).toMatchObject({
    values: "2020-01-02",
    codes: [],
  });
  expect(await column("01/02/2020", "x y", { dateOrder: "mdy" })).toMatchObject({
    values: "2020-01-02",
    codes: [],
  });
});

test("a point before three digits is doubted where other columns speak against it", async () => {
  expect(await column("48.148|17.107", "0,5")).toMatchObject({ codes: ["decimal_doubt"] });
  expect(await column("48.148|17.107", "0.5")).toMatchObject({ type: "decimal", codes: [] });
  expect((await read("Name;Fee;Fine\nEva;$1,200;3.400 €\n")).rows).toEqual([
    ["Eva", "1200", "3400"],
  ]);
});

test("the last of many rows decides too", async () => {
  const { type, values } = await column(`${"1,200|".repeat(9000)}0,5`);
  expect([type, values.slice(0, 6)]).toEqual(["decimal", "1.200|"]);
});

test.each([
  ["Date signed", "44403|39000", true],
  ["datumPodpisu", "44403,5|39000,25", true],
  ["Platnosť do", "44403||45000", true],
  ["Date", "44403|7", false],
  ["Date", "7|44403", false],
  ["Date", "20210726|20210727", false],
  ["Candidates", "44403|39000", false],
  ["Platné hlasy", "44403|39000", false],
])("under “%s”, %s may be dates without their format: %s", async (title, values, doubted) => {
  const lines = values.split("|").map((value) => `${value};some text`);
  const { codes } = await read([`${title};name`, ...lines].join("\n"));
  expect(codes).toEqual(doubted ? ["day_counts"] : []);
});
