import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { closeDatabase, db } from "@/db/connection";
import { type EmbeddedServer, openEmbedded } from "@/db/embedded/open";
import { migrate } from "@/db/migrate";
import { knownMigrations } from "@/db/migration-steps";
import { inventory } from "../backups/inventory";
import { DATACAMP, launch, serve, temporaryFolder } from "../portal";
import { eventually } from "../processes";
import { killPostgres } from "./kill";
import { closeGate, expectSound, waitingForLocks } from "./portal";

const folder = temporaryFolder();
const env = { DATACAMP_DATA_DIR: folder.path, DATABASE_URL: "" };
let database: EmbeddedServer;

// A portal as an older release left it.
beforeAll(async () => {
  database = await openEmbedded(folder.path);
  process.env.DATABASE_URL = database.url;
  await migrate(database.url, knownMigrations().slice(0, -2));
  await db().$client`insert into categories (identifier, position) values ('kept', 1)`;
});

afterAll(async () => {
  await closeDatabase(0);
  await database.release();
  folder.remove();
});

test.each([
  ["the server", ["serve", "--port=0"]],
  ["a worker", ["worker"]],
  ["PostgreSQL", ["serve", "--port=0"]],
])("kill -9 of %s in a migration leaves the database as it was", async (victim, args) => {
  // A migration is noted after its statements have run.
  const gate = await closeGate("migrations");
  const before = await inventory();
  const running = launch(process.execPath, [DATACAMP, ...args], { env });
  onTestFinished(() => void running.child.kill("SIGKILL"));
  const busy = await waitingForLocks(1);
  expect(busy).toHaveLength(1);
  if (victim === "PostgreSQL") {
    killPostgres(folder.path, busy);
    const { code, stderr } = await running.ended;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^datacamp: .+\n$/)]);
  } else {
    running.child.kill("SIGKILL");
    await running.ended;
  }
  await gate.open();
  await eventually(() => db().$client`select`);
  // After a crash, sequences skip some numbers.
  expect(await inventory()).toEqual({ ...before, sequences: expect.anything() });
});

test("the next start migrates, and keeps what was there", async () => {
  const server = await serve(env);
  onTestFinished(async () => void (await server.stop()));
  expect(await db().$client`select from migrations`).toHaveLength(knownMigrations().length);
  expect([...(await db().$client`select identifier from categories`)]).toEqual([
    { identifier: "kept" },
  ]);
  await expectSound(env);
});
