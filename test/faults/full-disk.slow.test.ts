import { randomBytes } from "node:crypto";
import { chownSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { closeDatabase, db } from "@/db/connection";
import { openBatch } from "@/lib/import/loaders/open";
import { addPart } from "@/lib/import/loaders/parts";
import { ask } from "../cluster/client";
import { uploadOf } from "../imports";
import { datacamp, serve, temporaryFolder } from "../portal";
import { eventually } from "../processes";
import { csvOf, databaseOf, expectSound, makeClient, makeTowns, rowsOf } from "./portal";
import { smallDisk } from "./small-disk";

const FULL = "The database's disk is full, so nothing was saved.";
const FILE = csvOf(rowsOf(100, "Zvolen"));
const LOAD = ["load", "-", "--dataset=towns", "--publish"];

const disk = smallDisk(300);
afterAll(() => disk?.remove());

async function startPortal(folder: string) {
  const env = { DATACAMP_DATA_DIR: folder, DATABASE_URL: "" };
  const server = await serve(env);
  onTestFinished(async () => {
    await closeDatabase(0);
    await server.stop();
    disk?.free();
  });
  process.env.DATABASE_URL = databaseOf(folder);
  await makeTowns("towns", 0);
  return { env, server, client: await makeClient(server) };
}

/** Leaves a table no room: on the small disk, or else by raising the error that it would give. */
async function crampedTables(folder: string) {
  const admin = postgres(databaseOf(folder, "postgres"), { max: 1 });
  onTestFinished(() => admin.end({ timeout: 0 }));
  if (!disk) {
    await admin.unsafe(`create function no_room() returns trigger language plpgsql
      as $$ begin raise disk_full; end $$`);
    return {
      cramp: (table: string) =>
        admin.unsafe(`create trigger no_room before insert on ${table} execute function no_room()`),
      free: () => admin.unsafe("drop function no_room cascade"),
    };
  }
  const location = join(disk.path, "tables");
  const { uid, gid } = statSync(join(folder, "postgres"));
  mkdirSync(location);
  chownSync(location, uid, gid);
  await admin.unsafe(`create tablespace small location '${location}'`);
  async function cramp(table: string) {
    disk?.free();
    await admin.unsafe(`alter table ${table} set tablespace small`);
    disk?.fill();
  }
  return { cramp, free: disk.free };
}

test(`tables that cannot grow (${disk ? "on a tmpfs" : "error 53100, raised"})`, async () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const { env, server, client } = await startPortal(folder.path);
  const { cramp, free } = await crampedTables(folder.path);
  const cookie = await client.signIn();
  const upload = (file: string) => client.api("POST", "/datasets/towns/imports", file);

  await cramp("datastore.ds_towns");
  expect(await datacamp(LOAD, env, FILE)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`datacamp: ${FULL}`),
  });
  expect(await client.ended((await upload(FILE)).json.id)).toMatchObject({
    status: "failed",
    error: { code: "disk_full" },
  });
  const typed = { "values.field_town": "Typed in vain" };
  const form = await (await client.openForm("/sk/datasets/towns/records/new", typed, cookie))();
  expect(form.text).toContain("Disk databázy je plný");
  expect(form.text).toContain('value="Typed in vain"');

  await cramp("uploads.chunks");
  const large = csvOf([["c1", randomBytes(50_000).toString("hex"), "1"]]);
  expect(await upload(large)).toMatchObject({ status: 503, json: { code: "disk_full" } });
  const headers = { cookie, origin: server.url };
  const wizard = { method: "POST", headers, body: large };
  expect((await ask(`${server.url}/api/uploads?locale=sk`, wizard)).text).toContain("je plný");

  // The rate limit is counted in a table too.
  await db().$client`truncate rate_limits`;
  await cramp("rate_limits");
  expect((await ask(`${server.url}/api/v1/datasets/towns/records`)).status).toBe(200);
  expect((await ask(`${server.url}/en/datasets/towns`)).status).toBe(200);

  await free();
  expect((await datacamp(LOAD, env, FILE)).code).toBe(0);
  expect(await client.total("towns", "status=new&status=published")).toBe(100);
  await expectSound(env);
});

describe.skipIf(!disk)("with the whole data folder on a full disk", () => {
  const small = disk as NonNullable<typeof disk>;

  test("every command names the cause, and the portal comes back when there is room", async () => {
    const folder = join(small.path, "portal");
    const { env, server, client } = await startPortal(folder);
    expect((await datacamp(LOAD, env, FILE)).code).toBe(0);
    const failure = async (args: string[], more = {}) => {
      const { code, stderr } = await datacamp(args, { ...env, ...more }, FILE);
      expect(code).toBe(1);
      return stderr;
    };

    const batch = await openBatch(client.actor, "towns");
    small.fill();
    vi.stubEnv("TMPDIR", small.path);
    await expect(addPart(client.actor, batch, 1, uploadOf(FILE))).rejects.toThrow("folder_full");
    vi.unstubAllEnvs();
    const noRoom = `datacamp: The disk that holds ${small.path} is full.`;
    expect(await failure(LOAD, { TMPDIR: small.path })).toContain(noRoom);
    expect(await failure(["backup", join(small.path, "backup")])).toContain(noRoom);
    expect(readdirSync(small.path).filter((name) => name.startsWith("backup"))).toEqual([]);

    // PostgreSQL stops when it cannot begin the next file of its log.
    const admin = postgres(databaseOf(folder, "postgres"), { max: 1, onnotice: () => {} });
    await expect(async () => {
      for (let file = 0; file < 50; file++) {
        await admin`select pg_logical_emit_message(true, 'filler', ''), pg_switch_wal()`;
      }
    }).rejects.toThrow();
    await admin.end({ timeout: 0 });
    await eventually(async () => {
      const page = await ask(`${server.url}/en/datasets/towns`);
      expect([page.status, page.text]).toEqual([503, expect.stringContaining("out of disk space")]);
    });
    expect((await client.api("GET", "/datasets")).json.code).toBe("disk_full");
    expect(await failure(LOAD)).toContain(`The disk that holds ${folder} is full.`);

    small.free();
    await eventually(async () => expect(await client.total("towns")).toBe(100));
    await expectSound(env);
  });
});
