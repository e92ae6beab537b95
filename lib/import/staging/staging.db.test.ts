import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { listing } from "@/test/datasets";
import { listStaging } from "./catalogue";
import { importStaging } from "./load";

useDatabase();

const run = (statements: string) => db().$client.unsafe(statements);
const NAME = 'a "b" $1 \\';

test("a table becomes a dataset with its own types and values, and later updates it", async () => {
  expect(await listStaging(OPERATOR)).toEqual([]);
  await run(String.raw`
    create schema staging;
    create table staging."a ""b"" $1 \" (code text, "Veľké číslo" int8, amount numeric, small float8,
      day date, moment timestamptz, paid bool, note text, tags int[], nothing date);
    insert into staging."a ""b"" $1 \" values
      ('12', 9223372036854775807, 1.200, 1e-7, '2020-02-01', '2020-02-01 10:00:00.5+02', true,
        E'one\r"two",\t\\N', '{1,2}', null),
      ('Total', null, 5, null, null, null, false, '=A1', null, null)`);
  await importStaging(OPERATOR, NAME, { dataset: "made", key: ["code"], publish: true });
  const { fields } = await getView(VISITOR, "made");
  expect(fields.map(({ identifier, type }) => `${identifier} ${type}`).join()).toBe(
    "code string,velke_cislo integer,amount decimal,small decimal,day date,moment datetime,paid boolean,note text,tags string,nothing date",
  );
  const values = async () => (await listing("made")).records.map((it) => Object.values(it.values));
  expect(await values()).toEqual([
    [
      ...["12", "9223372036854775807", "1.200", "0.0000001", "2020-02-01", "2020-02-01T08:00:00.5"],
      ...["true", 'one\r"two",\t\\N', "{1,2}", null],
    ],
    ["Total", null, "5", null, null, null, "false", "=A1", null, null],
  ]);

  await run(`create view staging.doubled as
    select code, amount * 2 as amount from staging."a ""b"" $1 \\"`);
  const again = await importStaging(OPERATOR, "staging.doubled", { dataset: "made" });
  expect(again).toMatchObject({ created: 0, updated: 2 });
  expect((await values()).map((row) => row[2])).toEqual(["2.400", "10"]);
});

test("nothing outside the schema is read", async () => {
  await run(`
    create schema if not exists staging;
    create view staging.inner_view as select login from users;
    create view staging.outer_view as select * from staging.inner_view;
    create view staging.broken as select 1 / n as x from generate_series(1, 0, -1) as n`);
  const refused = {
    users: "staging_not_found",
    "public.users": "staging_not_found",
    'broken"; select 1 --': "staging_not_found",
    outer_view: "staging_reads_portal",
    broken: "staging_unreadable",
  };
  for (const [name, code] of Object.entries(refused)) {
    await expect(importStaging(OPERATOR, name, { dataset: "leak" })).rejects.toThrow(code);
  }
  await expect(getView(OPERATOR, "leak")).rejects.toThrow("dataset_not_found");
});
