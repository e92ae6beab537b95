import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { read } from "@/test/import/read";
import { SEED } from "@/test/seed";

const dialects = fc.record({
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1250", "iso-8859-2"),
  addBOM: fc.boolean(),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  ending: fc.constantFrom("\n", "\r\n", "\r"),
  quoted: fc.boolean(),
  eof: fc.boolean(),
  marks: fc.constantFrom([".", ""], [".", ","], [",", ""], [",", " "], [",", "\u00a0"], [",", "."]),
  date: fc.constantFrom("Y-M-D", "d.m.Y", "d. m. Y", "D/M/Y", "m/d/Y", "m/d/Y 0:00:00"),
  title: fc.constantFrom([], [["Prehľad zmlúv"]], [["Report, 2021"], [""]]),
  margin: fc.nat(2),
  padding: fc.constantFrom("", " "),
});
type Dialect = typeof dialects extends fc.Arbitrary<infer Value> ? Value : never;

const words = fc.constantFrom(
  ...'Žilina ľad ťava kôň Šaľa a,b c;d e|f g\th i\nj "k" 5" it\'s NA \\ =x'.split(" "),
);
const day = fc.date({
  min: new Date("1901-01-01"),
  max: new Date("2099-01-01"),
  noInvalidDate: true,
});

/** Each type's values, with a first one that leaves no doubt about the column's spelling. */
const TYPES = {
  text: [
    "Šťastný ľudský\nkoníček",
    fc.array(words, { minLength: 2, maxLength: 4 }).map((all) => all.join(" ")),
  ],
  string: ["00166529", fc.nat(99_999_999).map((code) => String(code).padStart(8, "0"))],
  integer: ["1234567", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)],
  decimal: [
    "0.50",
    fc.tuple(fc.integer(), fc.stringMatching(/^\d{1,5}$/)).map((parts) => parts.join(".")),
  ],
  date: ["2021-07-26", day.map((date) => date.toISOString().slice(0, 10))],
} as const;
type Type = keyof typeof TYPES;

const tables = fc
  .array(fc.constantFrom(...(Object.keys(TYPES) as Type[])), { minLength: 1, maxLength: 5 })
  .map((types): Type[] => ["text", ...types])
  .chain((types) => {
    const cells = types.map((type, at) => fc.option(TYPES[type][1], { freq: at ? 6 : 1e9 }));
    const rows = fc.array(fc.tuple(...cells), { maxLength: 12 });
    const clear = types.map((type) => TYPES[type][0]);
    return fc
      .tuple(rows, rows)
      .map(([above, below]) => ({ types, rows: [...above, clear, ...below] }));
  });

function spell(value: string | null, type: Type | undefined, { marks, date }: Dialect): string {
  if (value === null) return "";
  if (type === "date") {
    const [Y = "", M = "", D = ""] = value.split("-");
    const parts: Record<string, string> = { Y, M, D, m: String(+M), d: String(+D) };
    return date.replace(/[YMDmd]/g, (part) => parts[part] ?? "");
  }
  if (type !== "integer" && type !== "decimal") return value;
  const [whole = "", ...fraction] = value.split(".");
  return [whole.replace(/\B(?=(\d{3})+$)/g, marks[1]), ...fraction].join(marks[0]);
}

test("random tables in random dialects come back as they were", async () => {
  const property = fc.asyncProperty(tables, dialects, async ({ types, rows }, dialect) => {
    const { delimiter, ending, quoted, eof, padding, encoding, addBOM } = dialect;
    const margin = Array.from({ length: dialect.margin }, () => "");
    const lines = [
      types.map((_, at) => `Stĺpec ${at}`),
      ...rows.map((row) => row.map((value, at) => padding + spell(value, types[at], dialect))),
    ].map((cells) => [...margin, ...cells, ...margin]);
    const options = { delimiter, record_delimiter: ending, quoted, quoted_match: /\n/, eof };
    const text = stringify([...dialect.title, ...lines], options);
    const file = await read(iconv.encode(text, encoding, { addBOM }));
    expect(file).toMatchObject({ identifiers: types.map((_, at) => `stlpec_${at}`), types, rows });
  });
  await fc.assert(property, { seed: SEED, numRuns: 200 });
});
