import { sql } from "drizzle-orm";
import postgres from "postgres";
import { expect, inject, test } from "vitest";
import { db } from "@/db/connection";
import { describeProblem } from "@/lib/base/errors/describe";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { fillPortal } from "@/test/backups/content";
import { useDatabase } from "@/test/database";
import { addRows, listing, makeDataset } from "@/test/datasets";
import { checkPortal } from "./check";

useDatabase();

const fields = [
  { identifier: "town" },
  { identifier: "people", type: "integer" as const },
  { identifier: "label", expression: "concat(town, ' mesto')" },
];
const ROWS = [
  ["Košice", "229040", null],
  ["Žilina", "81940", null],
];

let made = 0;

/** A new dataset, after these statements by a superuser. TABLE, OF and ID stand for its own. */
async function damaged(statements: string) {
  const dataset = `towns_${++made}`;
  await makeDataset(dataset, { fields }, ROWS);
  const { id } = (await getView(OPERATOR, dataset)).dataset;
  const database = new URL(String(process.env.DATABASE_URL)).pathname;
  const admin = postgres(new URL(database, inject("adminUrl")).href, { max: 1 });
  const named = statements
    .replaceAll("TABLE", `datastore.ds_${dataset}`)
    .replaceAll("OF_", `datastore.of_${id}_`)
    .replaceAll("ID", String(id));
  for (const statement of named.split(";")) await admin.unsafe(statement);
  await admin.end();
  return dataset;
}

async function found(dataset: string, repair = false) {
  const { findings } = await checkPortal(OPERATOR, { dataset, repair });
  for (const finding of findings) expect(describeProblem(finding)).not.toContain("check_");
  return findings.map(({ code, state }) => `${code.replace("check_", "")} ${state}`);
}

/** The index misses what is written meanwhile. */
const behindTheBackOf = (index: string) => `
  update pg_index set indisready = false where indexrelid = '${index}'::regclass;
  update TABLE set _change_id = _change_id + 1000;
  update pg_index set indisready = true where indexrelid = '${index}'::regclass`;

test("a portal with a little of everything is sound, also while it is written to", async () => {
  await fillPortal();
  await makeDataset("busy", { fields }, ROWS);
  let checked = false;
  const writing = (async () => {
    for (let n = 0; !checked; n++) await addRows("busy", [[`Obec${n}`, String(n), null]]);
  })();
  const { datasets, findings } = await checkPortal(OPERATOR).finally(() => {
    checked = true;
  });
  await writing;
  expect(findings).toEqual([]);
  expect(datasets).toBeGreaterThan(1);
  await expect(checkPortal(VISITOR)).rejects.toMatchObject({ code: "sign_in_required" });
});

test.each([
  ["count", "update datastore.record_counts set count = 7 where dataset_id = ID"],
  ["count", "delete from datastore.record_counts where dataset_id = ID"],
  ["words", "update TABLE set _words = '|zilina|' where _record_id = 1"],
  ["vocabulary", "update datastore.vocabulary set initial = initial + 1 where dataset_id = ID"],
  ["vocabulary", "delete from datastore.vocabulary where dataset_id = ID"],
  ["vocabulary", "update datastore.vocabulary set digits_only = true where dataset_id = ID"],
  [
    "word_lists",
    "delete from datastore.word_lists where dataset_id = ID and entries like '%kosice%'",
  ],
  ["word_lists", "update datastore.word_lists set bucket = bucket + 1 where dataset_id = ID"],
  [
    "word_lists",
    "update datastore.word_lists set entries = substr(entries, 2) || '\\xff' where dataset_id = ID",
  ],
  ["derived", "update TABLE set label = null where _record_id = 2"],
  ["column_missing", "alter table TABLE drop label"],
  ["column_type", "alter table TABLE alter label type integer using 1"],
  ["function", "drop function OF_derive_3"],
  ["index", "drop index OF_batch; create index of_ID_batch on TABLE (town)"],
  ["index", "update pg_index set indisvalid = false where indexrelid = 'OF_status'::regclass"],
  ["index", "alter table TABLE drop constraint of_ID_primary_key"],
  ["index_entries", behindTheBackOf("OF_status")],
  ["sequence", "select setval('OF_record_id', 1)"],
])("%s is found and repaired after: %s", async (code, statements) => {
  const dataset = await damaged(statements);
  expect(await found(dataset)).toEqual([`${code} derived`]);
  expect(await found(dataset, true)).toEqual([`${code} repaired`]);
  await addRows(dataset, [["Nitra", "76499", null]]);
  expect((await listing(dataset)).total).toBe(3);
  expect((await listing(dataset, "q=*sice mesto")).records).toMatchObject([
    { id: 1, values: { town: "Košice", people: "229040", label: "Košice mesto" } },
  ]);
});

test.each([
  [["table_missing stored"], "drop table TABLE"],
  [["column_missing stored"], "alter table TABLE drop people"],
  [["column_type stored"], "alter table TABLE alter people type text"],
  [
    ["column_stray stored", "index blocked"],
    "alter table TABLE add note text; drop index OF_batch",
  ],
  [["status_unknown stored"], "update TABLE set _status = 'gone'"],
  [
    ["index blocked", "ids_repeated stored"],
    "alter table TABLE drop constraint of_ID_primary_key; update TABLE set _record_id = 1",
  ],
])("%s is left alone after: %s", async (findings, statements) => {
  const dataset = await damaged(statements);
  expect(await found(dataset, true)).toEqual(findings);
  expect(await found(dataset)).toEqual(findings);
});

test("a table without a dataset is reported and kept", async () => {
  await db().execute(sql`create table datastore.ds_forgotten (note text)`);
  const { findings } = await checkPortal(OPERATOR, { repair: true });
  expect(findings.at(-1)).toMatchObject({ dataset: null, code: "check_table_stray" });
  await db().execute(sql`select from datastore.ds_forgotten`);
});
