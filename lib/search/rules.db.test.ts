import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { transaction } from "@/db/connection";
import { isRefusal } from "@/lib/base/errors/refusal";
import { createCategory } from "@/lib/dictionary/categories/create-category";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { operatorsFor } from "@/lib/query/operators";
import { useDatabase } from "@/test/database";
import { addRows, listing, makeDataset } from "@/test/datasets";
import {
  meetsCondition,
  meetsTerms,
  plain,
  randomTerm,
  randomText,
  typed,
} from "@/test/plain-search";
import { SEED } from "@/test/seed";
import { searchEverywhere } from "./search";

useDatabase();

const VALUES = {
  string: randomText,
  text: randomText,
  integer: fc.constantFrom("12", "2009", "-3", "0"),
  decimal: fc.constantFrom("12.50", "12.5", "0.09", "-2009"),
  date: fc.constantFrom("2009-12-01", "2012-01-12", "1999-09-09"),
  boolean: fc.constantFrom("true", "false"),
};
const FIELDS = [
  { identifier: "name", title: { en: "Name", sk: "Názov" }, type: "string" },
  { identifier: "secret", title: { en: "Secret name" }, type: "string", hidden: true },
  { identifier: "city", title: { en: "City", sk: "Názov mesta" }, type: "text" },
  { identifier: "remark", title: { en: "Remark" }, type: "string", inSearch: false },
  { identifier: "bids", title: { en: "Bids" }, type: "integer" },
  { identifier: "amount", title: { en: "Amount" }, type: "decimal" },
  { identifier: "signed", title: { en: "Signed" }, type: "date" },
  { identifier: "paid", title: { en: "Paid" }, type: "boolean" },
] as const;
const VISIBLE = FIELDS.filter((field) => !("hidden" in field));
const OPEN_FIELDS = FIELDS.map((field) => ({ ...field, hidden: false, inSearch: true }));

const row = fc.tuple(...FIELDS.map(({ type }) => fc.option(VALUES[type], { freq: 4 })));
// The engine takes another way when hits are sparse, and when all of a dataset's fields are searched.
const DATASETS = [
  {
    identifier: "contracts",
    names: "contracts zmluvy",
    category: "health zdravie",
    blanks: 2000,
    fields: FIELDS,
  },
  { identifier: "gifts", names: "gifts dary", category: "", blanks: 0, fields: FIELDS },
  {
    identifier: "grants",
    names: "grants dotacie",
    category: "",
    blanks: 1000,
    fields: OPEN_FIELDS,
  },
].map((each, at) => ({
  ...each,
  rows: [
    ...fc.sample(row, { seed: SEED + at, numRuns: 120 }),
    ...Array.from({ length: each.blanks }, () => []),
  ],
}));

beforeAll(async () => {
  const title = { en: "Health", sk: "Zdravie" };
  const { id } = await transaction((tx) => createCategory(OPERATOR, { title }, tx));
  for (const { identifier, names, category, fields, rows } of DATASETS) {
    const [en, sk] = names.split(" ");
    const input = { title: { en, sk }, categoryId: category ? id : null, fields: [...fields] };
    await makeDataset(identifier, input, rows);
    await addRows(identifier, rows.slice(0, 40), "suspended");
  }
});

const scope = (...names: string[]) =>
  fc.oneof(
    fc.constant([]),
    fc.constant([]),
    fc.array(fc.tuple(fc.constantFrom("", "-"), fc.constantFrom(...names)), { maxLength: 2 }),
  );
const search = fc.record({
  terms: fc.array(randomTerm, { minLength: 1, maxLength: 3 }),
  field: scope("name", "NÁZOV", "city", "secret", "signed"),
  dataset: scope("contr", "dary", "nothing"),
  category: scope("zdravie", "nothing"),
});
type Search = typeof search extends fc.Arbitrary<infer Made> ? Made : never;

function textOf({ terms, ...scopes }: Search) {
  const scoping = Object.entries(scopes).flatMap(([kind, given]) =>
    given.map(([minus, name]) => `${minus}${kind}:${name}`),
  );
  return [...terms.map(typed), ...scoping].join(" ");
}

function isLetIn(given: Search["field"], names: string) {
  const named = (sign: string) =>
    given.filter(([minus]) => minus === sign).map(([, name]) => plain(names).includes(plain(name)));
  return !named("-").includes(true) && (named("").length === 0 || named("").includes(true));
}

function expectedIds({ names, category, fields, rows }: (typeof DATASETS)[number], asked: Search) {
  if (!isLetIn(asked.dataset, names) || !isLetIn(asked.category, category)) return [];
  const places = fields.flatMap((field, place) => {
    const { identifier, title, type, hidden, inSearch } = {
      hidden: false,
      inSearch: true,
      ...field,
    };
    const isNamed = isLetIn(asked.field, [identifier, ...Object.values(title)].join(" "));
    return isNamed && inSearch && !hidden && type !== "boolean" ? [place] : [];
  });
  return rows.flatMap((values, at) => {
    const searched = places.map((place) => values[place] ?? null);
    return meetsTerms(searched, asked.terms) ? [at + 1] : [];
  });
}

test("global search finds what a plain reading of the rules does", async () => {
  let withHits = 0;
  const asksForSomething = search.filter(({ terms }) => terms.some((term) => !term.excluded));
  const property = fc.asyncProperty(asksForSomething, async (asked) => {
    const { groups } = await searchEverywhere(VISITOR, textOf(asked), { limit: 1000 });
    for (const dataset of DATASETS) {
      const group = groups.find(({ plan }) => plan.view.dataset.identifier === dataset.identifier);
      const ids = group?.records.map((record) => record.id).sort((a, b) => a - b) ?? [];
      expect(ids).toEqual(expectedIds(dataset, asked));
      expect(group?.total ?? 0).toBe(ids.length);
    }
    withHits += Number(groups.length > 0);
  });
  await fc.assert(property, { seed: SEED, numRuns: 200 });
  expect(withHits).toBeGreaterThan(50);
});

const piece = fc.tuple(randomText, fc.nat(6), fc.integer({ min: 1, max: 9 }));
const pieceOfText = fc.oneof(
  randomText,
  piece.map(([text, from, length]) => text.substr(from, length) || "%"),
);
const condition = fc.constantFrom(...VISIBLE).chain((field) =>
  fc
    .constantFrom(...operatorsFor(field.type).filter((name) => !name.startsWith("last_")))
    .chain((operator) => {
      const value =
        operator === "set"
          ? VALUES.boolean
          : VALUES[field.type] === randomText
            ? pieceOfText
            : VALUES[field.type];
      return fc.record({ field: fc.constant(field), operator: fc.constant(operator), value });
    }),
);

test("conditions, alone and with words, find what a plain reading of the rules does", async () => {
  const dataset = DATASETS[0] as (typeof DATASETS)[number];
  const conditions = fc.array(condition, { minLength: 1, maxLength: 2 });
  let withHits = 0;
  const property = fc.asyncProperty(
    conditions,
    fc.array(randomTerm, { maxLength: 1 }),
    async (given, terms) => {
      const asked = { terms, field: [], dataset: [], category: [] };
      const expected = expectedIds(dataset, asked).filter((id) => {
        const meets = ({ field, operator, value }: (typeof given)[number]) =>
          meetsCondition(
            dataset.rows[id - 1]?.[FIELDS.indexOf(field)] ?? null,
            operator,
            value,
            field.type,
          );
        const alternatives = (one: (typeof given)[number]) =>
          one.operator === "eq"
            ? given.filter((c) => c.operator === "eq" && c.field === one.field)
            : [one];
        return given.every((one) => alternatives(one).some(meets));
      });
      const params = given.map(({ field, operator, value }) => [
        `${field.identifier}.${operator}`,
        value,
      ]);
      const { records, total } = await listing("contracts", [
        ...params,
        ["q", textOf(asked)],
        ["limit", "130"],
      ]);
      expect(records.map((record) => record.id)).toEqual(expected.slice(0, 130));
      expect(total).toBe(expected.length);
      withHits += Number(total > 0);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 300 });
  expect(withHits).toBeGreaterThan(100);
});

test("no search text makes the engine fail", async () => {
  const marks = [
    ...`"„“-*:|\\%_'$;&!() \0\u0301\ud800…İß😀`,
    "field:",
    "dataset:",
    "tech",
    "1.1.2009",
  ];
  const unit = fc.oneof(fc.constantFrom(...marks), fc.string({ unit: "binary", maxLength: 2 }));
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 12 }), async (q) => {
    expect((await searchEverywhere(VISITOR, q)).groups.length).toBeLessThanOrEqual(DATASETS.length);
    expect((await listing("contracts", { q })).totalIsExact).toBe(true);
    await listing("contracts", { "name.contains": q }).catch((error) =>
      expect(isRefusal(error)).toBe(true),
    );
  });
  await fc.assert(property, { seed: SEED, numRuns: 200 });
});
