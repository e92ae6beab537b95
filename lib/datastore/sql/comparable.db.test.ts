import { readdirSync, readFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { comparableText } from "@/lib/model/text/comparable";
import { INVISIBLE } from "@/lib/model/text/words";
import { useDatabase } from "@/test/database";
import { listedIds, makeDataset } from "@/test/datasets";
import { SEED } from "@/test/seed";
import { comparable } from "./comparable";
import { array } from "./names";
import { selectValues } from "./run";

useDatabase();

const piece = fc.constantFrom(
  ...[
    "a",
    "Z",
    "7",
    "ý",
    "y\u0301",
    "\u0301",
    "ß",
    "Ł",
    "ς",
    "ж",
    "и\u0306",
    "²",
    "कि",
    "図",
    "😀",
    "-",
    "]",
  ],
  ...[" ", " ", "\t", "\n", "\u00a0", "\u202f", "\u3000", "\u00ad", "\u200b", "\u200d", "\ufeff"],
  "x".repeat(150),
);
const texts = fc.sample(
  fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join("")),
  { seed: SEED, numRuns: 500 },
);

test("the database and the code make the same comparable text", async () => {
  const rows = await selectValues(
    db(),
    sql`select ${comparable(sql`given`, "text")} from unnest(${array(texts, "text")}) as given`,
  );
  expect(rows.flat()).toEqual(texts.map(comparableText));
});

test("conditions find a value as a person would type it", async () => {
  const names = [
    "Zelený\u00a0dvor",
    "Nový most".normalize("NFD"),
    "Sta\u00adrá  škola\u200b",
    "Zeleny dvor",
    null,
  ];
  await makeDataset(
    "names",
    { fields: [{ identifier: "name" }] },
    names.map((name) => [name]),
  );
  const found = (operator: string, value: string) =>
    listedIds("names", { [`name.${operator}`]: value });
  for (const [at, typed] of ["Zelený dvor", "Nový most", "Stará škola"].entries()) {
    expect(await found("eq", typed)).toEqual([at + 1]);
    expect(await found("eq", String(names[at]))).toEqual([at + 1]);
    expect(await found("ne", typed)).toEqual([1, 2, 3, 4, 5].filter((id) => id !== at + 1));
  }
  expect(await found("contains", "ny dv")).toEqual([1, 4]);
  expect(await found("contains", "ný\u00a0dv")).toEqual([1, 4]);
  expect(await found("contains", "stará škola")).toEqual([3]);
  expect(await found("not_contains", "vý mo")).toEqual([1, 3, 4, 5]);
  expect(await found("ends", "škola")).toEqual([3]);
  expect(await listedIds("names", { q: "stara" })).toEqual([3]);
});

test("an upgrade rewrites the words that used to end at an invisible character", async () => {
  const fields = [
    { identifier: "xmin", type: "text" },
    { identifier: "other", type: "text" },
  ] as const;
  const rows = [["Sta\u00adrá", null], ...texts.map((text, at) => [text, texts[at + 1] ?? null])];
  const invisible = new RegExp(`[${INVISIBLE}]`, "g");
  await makeDataset("fresh", { fields: [...fields] }, rows);
  // Version 0.2.0 stored the words that these values give today.
  const parted = rows.map((row) => row.map((value) => value?.replace(invisible, "~") ?? null));
  await makeDataset("old", { fields: [...fields] }, parted);
  await db().execute(sql`update datastore.ds_old as stored
    set _field_xmin = fresh._field_xmin, other = fresh.other
    from datastore.ds_fresh as fresh where fresh._record_id = stored._record_id`);
  expect(await listedIds("old", { "xmin.eq": "Stará" })).toEqual([]);

  const name = readdirSync("db/migrations").find((each) => each.includes("words_across_invisible"));
  const script = readFileSync(`db/migrations/${name}`, "utf8");
  const words = (table: string) =>
    selectValues(db(), sql`select _words from datastore.${sql.raw(table)} order by _record_id`);
  const expected = await words("ds_fresh");
  await transaction((tx) => tx.$client.unsafe(script).simple());
  expect(await words("ds_old")).toEqual(expected);
  expect(await listedIds("old", { "xmin.eq": "Stará" })).toEqual([1]);
});
