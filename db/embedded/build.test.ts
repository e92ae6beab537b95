import fs from "node:fs";
import { delimiter, join } from "node:path";
import postgres from "postgres";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "@/test/portal";
import { eventually, postmasterOf } from "@/test/processes";
import { prepareDataFolder } from "../data-folder";
import { serverAccount } from "./account";
import { BUNDLED, programsFor } from "./build";
import { bundledPrograms } from "./bundled";
import { findInstalled } from "./installed";
import { openEmbedded } from "./open";

const account = serverAccount();
const bundled = bundledPrograms(account);
const inSight = findInstalled(account);
const named = process.env.DATACAMP_POSTGRES_BIN;
const otherBuild = named && named !== BUNDLED ? named : inSight;

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function newFolder() {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  return path;
}

/** An installation whose programs are these shell lines, and otherwise the bundled ones. */
function installation(lines: { postgres?: string; initdb?: string } = {}) {
  const folder = newFolder();
  fs.chmodSync(folder, 0o755);
  for (const name of ["postgres", "initdb"] as const) {
    const line = lines[name] ?? `exec "${join(bundled, name)}" "$@"`;
    fs.writeFileSync(join(folder, name), `#!/bin/sh\n${line}\n`);
    fs.chmodSync(join(folder, name), 0o755);
  }
  return folder;
}

const older = () => installation({ postgres: "echo 'postgres (PostgreSQL) 17.18'" });
const withoutIcu = () =>
  installation({ initdb: "echo 'initdb: error: ICU is not supported in this build' >&2; exit 1" });

async function query(url: string, text: string) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  return [...(await sql.unsafe(text).finally(() => sql.end()))];
}

async function open(folder: string) {
  const server = await openEmbedded(folder, { durable: false });
  onTestFinished(server.release);
  return { ...server, asAdmin: new URL("datacamp", server.adminUrl).href };
}

test.skipIf(inSight)("a new folder takes an installed build, and each keeps the one it has", () => {
  vi.stubEnv("DATACAMP_POSTGRES_BIN", "");
  const [fresh, released, first, second] = [
    newFolder(),
    newFolder(),
    installation(),
    installation(),
  ];
  const format = (folder: string) => fs.readFileSync(join(folder, "format"), "utf8").trim();
  const path = process.env.PATH;
  for (const folder of [fresh, released]) prepareDataFolder(folder);
  fs.mkdirSync(join(released, "postgres"));

  vi.stubEnv("PATH", [older(), withoutIcu(), first, path].join(delimiter));
  expect([programsFor(fresh), programsFor(released)]).toEqual([first, bundled]);
  expect([format(fresh), format(released)]).toEqual(["2", "1"]);
  expect(prepareDataFolder(fresh)).toEqual({ created: false });
  fs.mkdirSync(join(fresh, "postgres"));

  vi.stubEnv("PATH", [second, path].join(delimiter));
  expect(programsFor(fresh)).toBe(first);
  fs.rmSync(join(first, "postgres"));
  expect(programsFor(fresh)).toBe(second);
  fs.rmSync(join(second, "initdb"));
  expect(programsFor(fresh)).toBe(bundled);
});

test("a named build that will not do stops the start", async () => {
  const [closed, data] = [installation(), newFolder()];
  fs.chmodSync(closed, account ? 0o700 : 0o600);
  onTestFinished(() => fs.chmodSync(closed, 0o700));
  for (const [folder, code] of [
    [join(data, "missing"), "postgres_not_runnable"],
    [closed, "postgres_not_runnable"],
    [older(), "postgres_other_version"],
    [withoutIcu(), "postgres_without_icu"],
  ]) {
    vi.stubEnv("DATACAMP_POSTGRES_BIN", folder);
    await expect(openEmbedded(data)).rejects.toMatchObject({ code, params: { folder } });
  }
  expect(fs.readdirSync(data)).toEqual(["database-password"]);
});

test("indexes that another ICU sorted are rebuilt once, also when the server is brought back", async () => {
  const told = vi.spyOn(console, "error").mockImplementation(() => {});
  const folder = newFolder();
  const { url, asAdmin } = await open(folder);
  await query(
    url,
    `create table "a b" (name text);
    create index by_key on "a b" ((name collate "sk-x-icu"));
    create index by_predicate on "a b" (name) where name > 'ch' collate "sk-x-icu";
    create index unaffected on "a b" (name)`,
  );
  const rebuilt = () =>
    query(
      url,
      "select relname from pg_class where relname ~ '^by_|^unaff' and relfilenode <> oid order by 1",
    );
  await query(asAdmin, "update pg_collation set collversion = '1.0' where collprovider = 'i'");
  process.kill(postmasterOf(folder), "SIGINT");
  await eventually(async () =>
    expect(await rebuilt()).toEqual([{ relname: "by_key" }, { relname: "by_predicate" }]),
  );
  await open(folder);
  expect(told).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/ICU.*2$/));
  expect(await query(url, "select from pg_collation where collversion = '1.0'")).toEqual([]);
});

test.skipIf(!otherBuild)("a folder moves from the bundled build to another, and back", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const folder = newFolder();
  const versions = new Set<string>();
  for (const build of [BUNDLED, otherBuild, BUNDLED]) {
    vi.stubEnv("DATACAMP_POSTGRES_BIN", build);
    const { url, release } = await open(folder);
    // Emoji are among what each version of ICU puts in new places.
    await query(
      url,
      `create table if not exists signs as
        select chr(code) collate "sk-x-icu" as sign from generate_series(127744, 129791) as code;
      create index if not exists by_sign on signs (sign)`,
    );
    const sorted = (off: string) => query(`${url}?${off}=off`, "select sign from signs order by 1");
    expect(await sorted("enable_sort")).toEqual(await sorted("enable_indexscan"));
    versions.add((await query(url, "select version()"))[0]?.version);
    await release();
  }
  expect(versions.size).toBe(2);
});
