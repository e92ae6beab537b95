import { expect, test } from "vitest";
import { read } from "@/test/import/read";

test.each([
  ["Amount", "2329477.54|12.5", "decimal number"],
  ["Zmluvná cena", "1200|15000", "integer number"],
  ["totalCost", "1200|15000", "integer number"],
  ["Q1", "2329477.54|12.50", "decimal number"],
  ["Inhabitants", "1,200,300|950", "integer number"],
  ["Obyvatelia", "78 353|950", "integer number"],
  ["Fee", "100 €|250 €", "decimal currency €"],
  ["Suma (EUR)", "100|250", "decimal currency €"],
  ["Amount £", "2329477.54|1", "decimal currency £"],
  ["amount_usd", "5.5|1", "decimal currency $"],
  ["Suma v tis. EUR", "1200|15000", "integer number"],
  ["Cena EUR/m2", "1200.5|15", "decimal number"],
  ["Price EUR", "1.2345|1.5", "decimal default"],
  ["Amount", "1234.5678|2", "decimal default"],
  ["Year", "2019|2020", "integer default"],
  ["Budget year", "2019|2020", "integer default"],
  ["Grant", "2019|2020", "integer default"],
  ["Payment ID", "1234567|1234568", "integer default"],
  ["Cost centre", "41000|42000", "integer default"],
  ["Payment", "1234567|1234568", "integer default"],
  ["IČO", "31 322 832|35 757 442", "integer default"],
  ["Supplier", "31 322 832|35 757 442", "integer default"],
  ["Latitude", "48.14|49.22", "decimal default"],
  ["Y", "5334567.25|5334570.75", "decimal default"],
  ["Easting", "534567.25|534570.75", "decimal default"],
  ["Item", "1.1|2.25", "decimal default"],
  ["Ft", "12|15", "integer default"],
])("a column “%s” of %s is %s", async (title, values, expected) => {
  const rows = values.split("|").map((value) => `a\t${value}\n`);
  const { columns } = await read(`Name\t${title}\n${rows.join("")}`, { headerLines: 1 });
  const { type, format, formatArgument } = columns[1] ?? {};
  expect([type, format, formatArgument].join(" ").trim()).toBe(expected);
});
