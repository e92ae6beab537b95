import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import {
  DATACAMP,
  datacamp,
  launch,
  type Serving,
  temporaryFolder,
  whenReady,
} from "@/test/portal";
import { eventually, isAlive, postmasterOf } from "@/test/processes";

const folder = temporaryFolder();
afterAll(folder.remove);
const env = { DATACAMP_DATA_DIR: folder.path, DATACAMP_LOG_LEVEL: "debug", DATACAMP_SECRET: "" };

/** In a process group of its own, as in a terminal. */
async function start(...flags: string[]) {
  const args = [DATACAMP, "serve", "--port=0", ...flags];
  const server = await whenReady(launch(process.execPath, args, { env, detached: true }));
  onTestFinished(async () => void (await server.stop()));
  return server;
}

function jobRunner({ output }: Serving, nth = 0) {
  return eventually(() => Number([...output.stderr.matchAll(/"runner":(\d+)/g)][nth][1]));
}

const status = async ({ url }: Serving, path: string) => (await fetch(url + path)).status;
const load = (dataset: string) =>
  datacamp(["load", "-", "--dataset", dataset, "--publish"], env, "name,people\nKošice,229040\n");

test("Ctrl-C stops everything, and the next start has the same data and secret", async () => {
  const first = await start();
  expect((await load("beside")).code).toBe(0);
  expect(await status(first, "/api/v1/datasets/beside")).toBe(200);
  const helpers = [postmasterOf(folder.path), await jobRunner(first)];
  const secret = readFileSync(join(folder.path, "secret"), "utf8");

  process.kill(-Number(first.child.pid), "SIGINT");
  expect((await first.ended).code).toBe(0);
  expect(helpers.filter(isAlive)).toEqual([]);

  expect((await load("alone")).code).toBe(0);
  expect(existsSync(join(folder.path, "postgres", "postmaster.pid"))).toBe(false);

  const second = await start("--samples");
  const { data } = await (await fetch(`${second.url}/api/v1/datasets`)).json();
  expect(data.map(({ identifier }) => identifier).sort()).toEqual(["alone", "beside"]);
  expect(readFileSync(join(folder.path, "secret"), "utf8")).toBe(secret);
});

test("a killed server takes its job runner along, and its database is adopted", async () => {
  const first = await start();
  const [database, runner] = [postmasterOf(folder.path), await jobRunner(first)];
  first.child.kill("SIGKILL");
  await eventually(() => expect(isAlive(runner)).toBe(false));

  const second = await start();
  expect(postmasterOf(folder.path)).toBe(database);
  expect(await status(second, "/api/health")).toBe(200);
  await second.stop();
  expect(isAlive(database)).toBe(false);
});

test("a killed job runner and a killed database are started again", async () => {
  const server = await start();
  process.kill(await jobRunner(server), "SIGKILL");
  expect(isAlive(await jobRunner(server, 1))).toBe(true);

  const database = postmasterOf(folder.path);
  process.kill(database, "SIGKILL");
  await eventually(async () => {
    expect(postmasterOf(folder.path)).not.toBe(database);
    expect(await status(server, "/api/v1/datasets/beside/records")).toBe(200);
  });
});

describe("one clear line for", () => {
  async function failure(port: number, settings: Record<string, string>) {
    const { code, stdout, stderr } = await datacamp(["serve", `--port=${port}`], settings);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(/^datacamp: .+\n$/);
    return stderr;
  }

  async function occupy() {
    const holder = createServer().listen(0, "127.0.0.1");
    await once(holder, "listening");
    return { holder, port: (holder.address() as AddressInfo).port };
  }

  test("a taken port", async () => {
    const { holder, port } = await occupy();
    onTestFinished(() => void holder.close());
    expect(await failure(port, env)).toContain(`Port ${port} on 127.0.0.1 is in use`);
  });

  test("an unreachable database", async () => {
    const { holder, port } = await occupy();
    await once(holder.close(), "close");
    const line = await failure(0, {
      ...env,
      DATABASE_URL: `postgres://a:hush@127.0.0.1:${port}/b`,
    });
    expect(line).toContain(`Cannot connect to the database at 127.0.0.1:${port}/b`);
    expect(line).not.toContain("hush");
  });

  test("a data folder from a newer version", async () => {
    const newer = temporaryFolder();
    onTestFinished(newer.remove);
    writeFileSync(join(newer.path, "format"), "99\n");
    expect(await failure(0, { DATACAMP_DATA_DIR: newer.path })).toContain("a newer Datacamp");
  });
});
