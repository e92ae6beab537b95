import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "@/test/portal";
import { eventually, isAlive, postmasterOf } from "@/test/processes";
import { serverAccount } from "./account";
import { openEmbedded } from "./open";

const folder = temporaryFolder();
afterAll(folder.remove);

async function open(path = folder.path) {
  const server = await openEmbedded(path, { durable: false });
  onTestFinished(server.release);
  return server;
}

async function query(url: string, text: string) {
  const sql = postgres(url, { max: 1 });
  return (await sql.unsafe(text).finally(() => sql.end()))[0];
}

test("users who start at once share one server, and the last one out stops it", async () => {
  const [first, second] = await Promise.all([open(), open()]);
  expect(second.url).toBe(first.url);
  const pid = postmasterOf(folder.path);
  await first.release();
  await query(second.url, "create table kept as select 42 as answer");
  await second.release();
  expect(isAlive(pid)).toBe(false);
  expect(statSync(folder.path).mode & 0o777).toBe(0o700);
});

test("it listens on loopback only, wants its password, and gives the portal no superuser", async () => {
  const { url } = await open();
  const settings =
    "select current_setting('listen_addresses') a, current_setting('is_superuser') b";
  expect(await query(url, settings)).toEqual({ a: "127.0.0.1", b: "off" });
  const guess = Object.assign(new URL(url), { password: "postgres" }).href;
  await expect(query(guess, "select")).rejects.toThrow("password authentication failed");
});

test("one who arrives as the last one leaves gets a running server", async () => {
  let server = await open();
  for (let round = 0; round < 3; round++) {
    [, server] = await Promise.all([server.release(), open()]);
    expect(await query(server.url, "select answer from kept")).toEqual({ answer: 42 });
  }
});

test("a killed server comes back at the same address, also if that is taken for a while", async () => {
  const { url } = await open();
  const killed = postmasterOf(folder.path);
  process.kill(killed, "SIGKILL");
  // Without yielding, so that the port is taken before the loss is noticed.
  while (isAlive(killed));
  const holder = createServer((socket) => socket.destroy());
  await once(holder.listen(Number(new URL(url).port), "127.0.0.1"), "listening");
  setTimeout(() => holder.close(), 700);
  expect(await eventually(() => query(url, "select answer from kept"))).toEqual({ answer: 42 });
  expect(postmasterOf(folder.path)).not.toBe(killed);
});

test("a lock file whose number another process now has does not block the start", async () => {
  const bystander = spawn("sleep", ["60"], { ...serverAccount(), cwd: "/" });
  onTestFinished(() => void bystander.kill());
  const lock = join(folder.path, "postgres", "postmaster.pid");
  const server = await open();
  const old = readFileSync(lock, "utf8");
  await server.release();
  writeFileSync(lock, old.replace(/^\d+/, String(bystander.pid)));
  expect(await query((await open()).url, "select answer from kept")).toEqual({ answer: 42 });
  expect(isAlive(Number(bystander.pid))).toBe(true);
});

test("a copied data folder gets a server of its own", async () => {
  const copy = temporaryFolder();
  onTestFinished(copy.remove);
  execFileSync("cp", ["-a", `${folder.path}/.`, copy.path]);
  const original = await open();
  const lock = join("postgres", "postmaster.pid");
  cpSync(join(folder.path, lock), join(copy.path, lock));
  const copied = await open(copy.path);
  await query(copied.url, "update kept set answer = 0");
  expect(await query(original.url, "select answer from kept")).toEqual({ answer: 42 });
});
