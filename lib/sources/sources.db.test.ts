import { eq, sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/connection";
import { userRoles, users } from "@/db/schema/accounts";
import { auditLog } from "@/db/schema/audit";
import { batches, importSettings } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import { sources } from "@/db/schema/sources";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { listing } from "@/test/datasets";
import { type FileServer, startFileServer } from "@/test/file-server";
import { makeUser } from "@/test/users";
import { removeSource, saveSource } from "./save";
import type { SourceInput } from "./schema";
import { runSourceNow, startDueSources } from "./start";
import { getSource, lastRefreshed, listSources } from "./state";

useDatabase();

const FIRST = "code,name,since\na,Nitra,2020-01-01\nb,Žilina,\nc,Prešov,\n";
const SECOND = "code,name,since\na,Nitra,2020-01-01\nb,Zvolen,\nd,Trnava,\n";

let runners: Runner[];
let server: FileServer;
beforeAll(async () => {
  runners = [await startRunner(JOB_KINDS), await startRunner(JOB_KINDS)];
  server = await startFileServer();
  process.env.DATACAMP_SOURCE_HOSTS = server.host;
});
afterAll(async () => {
  server.close();
  delete process.env.DATACAMP_SOURCE_HOSTS;
  await Promise.all(runners.map((runner) => runner.stop()));
});

function publishes(file: string, etag?: string) {
  server.answer = ({ headers }, response) => {
    if (etag && headers["if-none-match"] === etag) response.writeHead(304).end();
    else response.writeHead(200, etag ? { etag } : {}).end(file);
  };
}

async function setUp(dataset: string, input: Partial<SourceInput> = {}) {
  const owner = await makeUser({ roles: ["data_editor"] });
  const first = fileInMemory("towns.csv", FIRST);
  await importFile(OPERATOR, first, { dataset, key: ["code"], publish: true });
  const url = `http://me:s3cret@${server.host}/s3cret/towns.csv?token=s3cret`;
  await saveSource(owner, dataset, { url, schedule: "monthly", ...input });
  return owner;
}

function ended(dataset: string, actor: Actor = OPERATOR) {
  return vi.waitFor(
    async () => {
      const source = await getSource(await getView(actor, dataset));
      if (!source || source.running) throw new Error("running");
      return source;
    },
    { timeout: 30_000, interval: 30 },
  );
}

async function run(dataset: string) {
  await runSourceNow(OPERATOR, dataset);
  return ended(dataset);
}

const names = async (dataset: string, status = "published") =>
  (await listing(dataset, { status }, OPERATOR)).records.map(
    ({ id, values }) => id + String(values.name),
  );

test("a due source runs once, updates by key, and skips the same file", async () => {
  const owner = await setUp("towns", { publish: true, suspendMissing: true });
  const view = await getView(VISITOR, "towns");
  expect(await lastRefreshed(view)).toBeNull();
  publishes(SECOND, '"2"');
  const { signal } = new AbortController();
  await startDueSources.run(signal);
  expect(await db().$count(jobs)).toBe(0);
  await db().update(sources).set({ nextRunAt: sql`now() - interval '90 days'` });
  await Promise.all([1, 2, 3].map(() => startDueSources.run(signal)));
  const first = await ended("towns", owner);
  expect([first.failure, server.requests.length]).toEqual([null, 1]);
  expect(Number(first.nextRunAt)).toBeGreaterThan(Date.now());
  expect(await names("towns")).toEqual(["1Nitra", "2Zvolen", "4Trnava"]);
  expect(await names("towns", "suspended")).toEqual(["3Prešov"]);

  await run("towns");
  expect(server.requests.at(-1)?.headers["if-none-match"]).toBe('"2"');
  publishes(SECOND);
  expect(await run("towns")).toMatchObject({ failure: null, batchId: first.batchId, url: null });
  expect(Number(await lastRefreshed(view))).toBeGreaterThan(Number(first.refreshedAt));
  expect(first.url).toContain("s3cret");
  const traces = await Promise.all([batches, jobs, auditLog].map((it) => db().select().from(it)));
  expect(JSON.stringify(traces)).not.toContain("s3cret");
});

test("a bad edition changes nothing and is reported until a good one comes", async () => {
  const owner = await setUp("risky", { suspendMissing: true });
  const failing = async () =>
    (await listSources(owner, [await getView(owner, "risky")])).flatMap(
      ({ failure, held }) => failure?.problem.code ?? held?.reasons.map(({ code }) => code) ?? [],
    );
  publishes(FIRST);
  const { refreshedAt, batchId } = await run("risky");
  const editions = [
    ["source_columns_changed", "code,name\na,X\nb,X\nc,X\n"],
    ["source_columns_changed", "code,name,since,more\na,X,,\nb,X,,\nc,X,,1\n"],
    ["edition_many_missing", "code,name,since\nc,X,\n"],
    ["edition_many_missing,no_records", "code,name,since\n"],
    ["rows_invalid", `${SECOND}d,Twice,\n`],
    ["date_order_doubt", SECOND.replace("2020-01-01", "01/02/2020")],
    ["file_format_unsupported", "<html><body>Down for maintenance</body></html>"],
  ] as const;
  for (const [code, file] of editions) {
    publishes(file);
    expect(await run("risky")).toMatchObject({ refreshedAt, batchId });
    expect(await failing()).toEqual(code.split(","));
  }
  expect(await names("risky")).toEqual(["1Nitra", "2Žilina", "3Prešov"]);
  publishes(SECOND);
  await run("risky");
  expect(await failing()).toEqual([]);
  expect(await names("risky", "new")).toEqual([expect.stringContaining("Trnava")]);

  server.answer = (_, response) => response.writeHead(503).end();
  const { nextRunAt } = await run("risky");
  expect(await failing()).toEqual(["source_status"]);
  expect(Number(nextRunAt)).toBeLessThanOrEqual(Date.now() + 3_601_000);
});

test("a run needs a key and its owner's present rights", async () => {
  const owner = await setUp("guarded");
  const userId = Number(owner.userId);
  const failure = async () => (await run("guarded")).failure?.problem.code;
  publishes(SECOND);
  await db().delete(userRoles).where(eq(userRoles.userId, userId));
  const setOwner = (values: Partial<typeof users.$inferInsert>) =>
    db().update(users).set(values).where(eq(users.id, userId));
  await setOwner({ rights: ["import_from_file"] });
  expect(await failure()).toBe("import_would_edit");
  await setOwner({ state: "blocked" });
  expect(await failure()).toBe("job_owner_inactive");

  await saveSource(OPERATOR, "guarded", { url: "", schedule: "manual" });
  await db().update(importSettings).set({ key: [] });
  expect(await failure()).toBe("source_needs_key");
  await expect(saveSource(OPERATOR, "guarded", { url: "", schedule: "daily" })).rejects.toThrow(
    "source_needs_key",
  );
  expect([await names("guarded"), await names("guarded", "new")]).toEqual([
    ["1Nitra", "2Žilina", "3Prešov"],
    [],
  ]);
});

test("taking a source over does not show the address that somebody else typed", async () => {
  const [author, other] = [await setUp("shared"), await makeUser({ roles: ["data_editor"] })];
  async function shownAfterSaving(actor: Actor, url = "") {
    await saveSource(actor, "shared", { url, schedule: "manual" });
    return (await getSource(await getView(actor, "shared")))?.url;
  }
  expect(await shownAfterSaving(author)).toContain("s3cret");
  expect(await shownAfterSaving(other)).toBeNull();
  expect(await shownAfterSaving(other)).toBeNull();
  const own = `http://${server.host}/own.csv`;
  expect(await shownAfterSaving(other, own)).toBe(own);
});

test("a source has one run at a time, and a removed one imports nothing", async () => {
  await setUp("slow", { publish: true });
  const held = new Promise<() => void>((resolve) => {
    server.answer = (_, response) => resolve(() => response.end(SECOND));
  });
  const before = await db().$count(jobs);
  await Promise.all([1, 2, 3].map(() => runSourceNow(OPERATOR, "slow")));
  const release = await held;
  expect(await db().$count(jobs)).toBe(before + 1);
  await removeSource(OPERATOR, "slow");
  release();
  await expect
    .poll(() => db().$count(jobs, eq(jobs.state, "running")), { timeout: 30_000 })
    .toBe(0);
  expect(await names("slow")).toEqual(["1Nitra", "2Žilina", "3Prešov"]);
});
