import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { OPERATOR } from "@/lib/model/access/actor";
import { inventory } from "@/test/backups/inventory";
import { inEmptyDatabase, useDatabase } from "@/test/database";
import { addRows, listing, makeDataset } from "@/test/datasets";
import { temporaryFolder } from "@/test/portal";
import { eventually } from "@/test/processes";
import { backUp } from "./backup";
import { restore } from "./restore";

useDatabase();
const folder = temporaryFolder();
afterAll(folder.remove);
const archive = join(folder.path, "portal.backup");

const NOTES = { fields: [{ identifier: "note" }] };
beforeAll(() => makeDataset("notes", NOTES, [["first"]]));

function restored<Result>(look: () => Promise<Result>) {
  return inEmptyDatabase(() => restore(OPERATOR, archive).then(look));
}

const waiting = async () =>
  expect(
    await db().$client`
    select from pg_stat_activity where datname = current_database() and wait_event = 'relation'
  `,
  ).toHaveLength(1);

test("what is written while a backup runs is wholly absent from it", async () => {
  const { rows } = await inventory();
  await backUp(OPERATOR, archive, {
    onTable: (name) => (name === "datastore.record_counts" ? addRows("notes", [["late"]]) : null),
  });
  expect((await listing("notes")).total).toBe(2);
  expect((await restored(inventory)).rows).toEqual(rows);
  expect(statSync(archive).mode & 0o777).toBe(0o600);
});

test("a table that is rewritten and one that is created as it starts are wholly there", async () => {
  let backup: Promise<void> | undefined;
  await transaction(async (tx) => {
    await tx.$client`alter table datastore.ds_notes alter note type text using upper(note)`;
    backup = backUp(OPERATOR, archive);
    await eventually(waiting);
    await makeDataset("newcomer", NOTES, [["new"]]);
  });
  await backup;
  expect(await restored(inventory)).toEqual(await inventory());
});

test("a backup that loses its database leaves the last one as it was", async () => {
  const before = readFileSync(archive);
  const cutOff = () => db().$client`
    select pg_terminate_backend(pid, 30000) from pg_stat_activity
    where datname = current_database() and state = 'idle in transaction'`;
  await expect(
    backUp(OPERATOR, archive, { onTable: (name) => name === "public.users" && cutOff() }),
  ).rejects.toMatchObject({ code: "backup_not_written" });
  expect(readFileSync(archive)).toEqual(before);
  expect(readdirSync(folder.path)).toEqual(["portal.backup"]);
});

test("a link is written through, and what cannot hold a backup is refused", async () => {
  const link = join(folder.path, "latest");
  symlinkSync(archive, link);
  await backUp(OPERATOR, link);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  await expect(backUp(OPERATOR, folder.path)).rejects.toMatchObject({ code: "backup_needs_file" });
  await expect(backUp(OPERATOR, join(folder.path, "missing", "a"))).rejects.toMatchObject({
    code: "backup_not_written",
    params: { reason: "ENOENT: no such file or directory" },
  });
  await expect(inEmptyDatabase(() => backUp(OPERATOR, archive))).rejects.toMatchObject({
    code: "database_without_portal",
  });
});

test("a table of someone else's is left out of the restored portal, and named", async () => {
  await db().$client`create table somebody_elses (id serial)`;
  await backUp(OPERATOR, archive);
  const named: string[] = [];
  await inEmptyDatabase(() =>
    restore(OPERATOR, archive, { onForeignTable: (name) => named.push(name) }),
  );
  expect(named).toEqual(["public.somebody_elses"]);
});
