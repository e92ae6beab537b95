import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { migrate } from "@/db/migrate";
import { knownMigrations } from "@/db/migration-steps";
import { jobs } from "@/db/schema/jobs";
import { OPERATOR } from "@/lib/model/access/actor";
import { fillPortal } from "@/test/backups/content";
import { inventory } from "@/test/backups/inventory";
import { inEmptyDatabase, useDatabase } from "@/test/database";
import { temporaryFolder } from "@/test/portal";
import { makeUser } from "@/test/users";
import { backUp } from "./backup";
import { checkArchive, restore } from "./restore";

useDatabase();
const folder = temporaryFolder();
afterAll(folder.remove);
const archive = join(folder.path, "portal.backup");
const url = () => String(process.env.DATABASE_URL);
let original: Awaited<ReturnType<typeof inventory>>;

/** What a later release might do: it needs today's layout, of the metadata and of each ds_ table. */
const LATER = [
  ...knownMigrations(),
  {
    id: 99_999_999_999_999,
    statements: [
      "alter table datasets rename column provider to publisher",
      `do $$ declare dataset record; begin
        for dataset in select id, 'ds_' || identifier as name from datasets loop
          execute format('alter table datastore.%I rename _quality to _grade', dataset.name);
          execute format('drop index datastore.of_%s_batch', dataset.id);
        end loop;
      end $$`,
    ],
  },
];

beforeAll(async () => {
  await fillPortal();
  await db()
    .insert(jobs)
    .values([
      { kind: "waiting", input: {} },
      { kind: "finished", input: {}, state: "done" },
    ]);
  await db().$client.unsafe(`
    create function datastore.twice(numeric) returns numeric immutable return $1 * 2;
    create function datastore.spoil() returns trigger language plpgsql
      as $$ begin new.name := 'spoilt'; return new; end $$;
    create trigger spoil before insert on datastore.ds_towns
      for each row execute function datastore.spoil();
    alter table datastore.ds_towns add check (area > 0),
      add _twice numeric generated always as (datastore.twice(area)) stored;
    create unique index by_name on datastore.ds_towns ((left(name, 9) collate "sk-x-icu"))`);
  await backUp(OPERATOR, archive);
  original = await inventory();
});

function variant(change: (bytes: Buffer) => Buffer | string) {
  const file = join(folder.path, "variant");
  writeFileSync(file, change(readFileSync(archive)));
  return file;
}

const edited = (from: string | RegExp, to: string) =>
  variant((bytes) => gzipSync(gunzipSync(bytes).toString().replace(from, to)));

test("the portal that is backed up fills every table whose rows last", () => {
  const empty = Object.keys(original.rows).filter((table) => original.rows[table]?.length === 0);
  expect(empty.sort()).toEqual(["datastore.ds_draft", "public.sessions", "uploads.chunks"]);
});

test("every object, row and sequence comes back, and waiting jobs are queued again", () =>
  inEmptyDatabase(async () => {
    await restore(OPERATOR, archive);
    expect(await inventory()).toEqual(original);
    expect(await db().$client`select from graphile_worker.jobs`).toHaveLength(1);
  }));

test("a file that is cut short, altered or something else is refused", async () => {
  const damaged = { code: "backup_damaged" };
  const { length } = readFileSync(archive);
  for (const at of [0, 1, 20, 300, length >> 1, length - 60, length - 8, length - 1]) {
    const cut = variant((bytes) => bytes.subarray(0, at));
    await expect(checkArchive(cut), `cut at ${at}`).rejects.toMatchObject(damaged);
    const flipped = variant((bytes) => bytes.fill(bytes[at] ^ 0x10, at, at + 1));
    await expect(checkArchive(flipped), `flipped at ${at}`).rejects.toMatchObject(damaged);
  }
  await expect(checkArchive(edited("Hradec", "Hrádok"))).rejects.toMatchObject(damaged);
  await expect(checkArchive(variant(() => "a,b\n1,2\n"))).rejects.toMatchObject(damaged);
  await expect(checkArchive(variant(() => gzipSync("a,b\n")))).rejects.toMatchObject(damaged);
});

test("an archive of a newer format or with an unknown migration is refused", async () => {
  const newer = { code: "backup_newer" };
  await expect(checkArchive(edited("backup 1", "backup 2"))).rejects.toMatchObject(newer);
  const migrated = edited('"migrations":[', '"migrations":[7,');
  await expect(checkArchive(migrated)).rejects.toMatchObject(newer);
});

test("a refused or failed restore changes nothing", () =>
  inEmptyDatabase(async () => {
    async function expectRefusal(file: string, code: string) {
      const before = await inventory();
      await expect(restore(OPERATOR, file)).rejects.toMatchObject({ code });
      expect(await inventory()).toEqual(before);
    }
    await migrate(url());
    await expectRefusal(edited("Hradec", "Hrádok"), "backup_damaged");
    await expectRefusal(edited("12.880", "twelve"), "restore_failed");
    await expectRefusal(edited(/Hradec.*/s, ""), "backup_damaged");
    await db().$client`create table somebody_elses as select 1 as one`;
    await expectRefusal(archive, "restore_foreign_table");
    await makeUser();
    await expectRefusal(archive, "restore_portal_in_use");
  }));

test("a later release restores the archive to just what an upgrade in place gives", async () => {
  const restored = await inEmptyDatabase(async () => {
    await migrate(url(), LATER);
    await restore(OPERATOR, archive, { migrations: LATER });
    return inventory();
  });
  await migrate(url(), LATER);
  expect(restored).toEqual(await inventory());
  const graded = await db().$client`select distinct _grade from datastore.ds_towns`;
  expect([...graded]).toEqual([{ _grade: "ok" }]);
});
