import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { INDEXED_FROM } from "@/lib/datastore/schema/sort-indexes";
import { datacamp, type Running } from "../portal";
import { eventually, isAlive } from "../processes";
import { type Asking, filledForm } from "./client";
import { PASSWORD, Parts } from "./parts";
import { RATE_LIMIT, startCluster, USER } from "./portal";

const TOWNS = "/api/v1/datasets/towns";
const HEADER = "name,region,founded,note\n";

const parts = new Parts();
const started: Running[] = [];
let cluster: Awaited<ReturnType<typeof startCluster>>;

beforeAll(async () => {
  cluster = await startCluster(parts, started);
});

afterAll(async () => {
  for (const { child } of started) child.kill("SIGTERM");
  await Promise.all(started.map(({ ended }) => ended));
  await parts.stop();
});

async function asEditor(method: string, url: string, body?: Asking["body"]) {
  const type = url.includes("/imports") ? "text/csv" : "application/json";
  const headers = { authorization: `Bearer ${cluster.key}`, "content-type": type };
  const { status, text } = await cluster.ask(url, { method, headers, body });
  expect(status, text).toBeLessThan(300);
  return text && JSON.parse(text);
}

const upload = (server: string, body: Asking["body"]) =>
  asEditor("POST", `${server}${TOWNS}/imports?publish=true`, body);

function jobsAreDone() {
  return eventually(async () => {
    const [{ unfinished }] = await cluster.onPrimary`
      select count(*)::int as unfinished from jobs where finished_at is null`;
    expect(unfinished).toBe(0);
  });
}

async function imported({ id }: { id: number }) {
  await jobsAreDone();
  expect(await asEditor("GET", `/api/v1/imports/${id}`)).toMatchObject({ status: "done" });
}

let marks = 0;

/**
 * The reply, and whether the replica's log has the prefix that this request alone excluded. A whole
 * word would not do: only its hash reaches the database.
 */
async function search(path: string, words: string, options?: Asking) {
  const mark = `mark${++marks}x`;
  const { status, text } = await cluster.ask(`${path}q=${words}+-${mark}*`, options);
  expect(status, text).toBe(200);
  await sleep(20);
  return { text, byReplica: cluster.replica().output.stderr.includes(mark) };
}

const HEAVY_READS = [
  `${TOWNS}/records?facet=region&`,
  `${TOWNS}/export.csv?`,
  "/api/v1/search?",
  "/en/datasets/towns?",
];

/** Every kind of heavy read, on both servers. */
function searchEverywhere(words: string) {
  const { first, second } = cluster;
  const urls = HEAVY_READS.flatMap((path) => [first.url + path, second.url + path]);
  return Promise.all(urls.map((url) => search(url, words)));
}

async function expectEverywhere(words: string, text: unknown, byReplica: boolean) {
  for (const reply of await searchEverywhere(words)) expect(reply).toEqual({ text, byReplica });
}

const KOSICE = expect.stringContaining("Východ");
const replicaIsUsed = () => eventually(() => expectEverywhere("kosice", KOSICE, true));

test("a file goes in through one server, and comes out through the other", async () => {
  const { first, second, ask, onPrimary } = cluster;
  const fields = [
    { identifier: "name" },
    { identifier: "region" },
    { identifier: "founded", type: "date" },
    { identifier: "note" },
  ];
  const dataset = { identifier: "towns", title: "Towns", published: true, fields };
  await asEditor("POST", "/api/v1/datasets", JSON.stringify(dataset));
  const rows = Array.from({ length: INDEXED_FROM }, (_, n) => `Obec ${n},Stred,1900-01-01,\n`);
  const known =
    "Košice,Východ,1230-01-02,\nSkalica,Záhorie,1217-03-04,\nNitra,Západ,0828-05-06,Zobor\n";
  await imported(await upload(first.url, HEADER + known + rows.join("")));

  const { text } = await ask(`${second.url}${TOWNS}/records?limit=1`);
  expect(JSON.parse(text)).toMatchObject({
    total: INDEXED_FROM + 3,
    data: [{ name: "Košice", founded: "1230-01-02" }],
  });
  // An index is built only when no older snapshot is left, so the runner's transaction has none.
  await eventually(async () => {
    const [indexes] = await onPrimary`
      select count(*)::int from pg_index where indisvalid and indexrelid::regclass::text ~ '_sort_'`;
    expect(indexes.count).toBe(7);
  });
  expect(existsSync(cluster.settings.DATACAMP_DATA_DIR), "a folder of its own").toBe(false);
});

test("a form from one server signs in through nginx, and the sign-in holds on both", async () => {
  const { first, second, site, ask } = cluster;
  const page = await ask(`${first.url}/en/login`);
  const { type, body } = await filledForm(page.text, USER);
  const headers = { "content-type": type, origin: site };
  // nginx takes the servers in turn.
  for (const _ of [first, second]) {
    const reply = await ask("/en/login", { method: "POST", headers, body });
    const session = reply.headers["set-cookie"]?.find((line) =>
      line.startsWith("datacamp-session"),
    );
    expect(session).toContain("Secure");
    const cookie = String(session).split(";")[0];
    for (const { url } of [first, second]) {
      expect((await ask(`${url}/en/account`, { headers: { cookie } })).status).toBe(200);
    }
  }
});

test("one rate limit holds for all servers, whatever a client says of its address", async () => {
  const { first, site, ask } = cluster;
  let allowed = 0;
  for (let n = 0; n < RATE_LIMIT + 20; n++) {
    const options = { from: "127.0.2.1", headers: { "x-forwarded-for": `198.51.100.${n}` } };
    const { status } = await ask(`${n % 4 ? site : first.url}${TOWNS}`, options);
    if (status === 200) allowed++;
    else expect(status).toBe(429);
  }
  expect(allowed).toBeLessThanOrEqual(RATE_LIMIT);
  expect(allowed).toBeGreaterThan(RATE_LIMIT * 0.9);
  expect((await ask(TOWNS, { from: "127.0.2.2" })).status).toBe(200);
});

test("the replica takes visitors' heavy reads, but none of a dataset that it is behind in", async () => {
  const { onReplica, key, ask } = cluster;
  async function whilePaused(change: () => Promise<unknown>, check: () => Promise<unknown>) {
    await replicaIsUsed();
    await onReplica`select pg_wal_replay_pause()`;
    await eventually(async () =>
      expect(await onReplica`select where pg_get_wal_replay_pause_state() = 'paused'`).toHaveLength(
        1,
      ),
    );
    await change()
      .then(check)
      .finally(() => onReplica`select pg_wal_replay_resume()`);
  }
  const patch = (path: string, changes: object) => () =>
    asEditor("PATCH", TOWNS + path, JSON.stringify(changes));
  const without = (word: string) => expect.not.stringContaining(word);

  await replicaIsUsed();
  expect((await search(`${TOWNS}/aggregate?by=region&`, "kosice")).byReplica).toBe(true);
  const headers = { authorization: `Bearer ${key}` };
  expect((await search(HEAVY_READS[0], "kosice", { headers })).byReplica).toBe(false);

  await whilePaused(patch("/records/2", { _status: "suspended" }), async () => {
    const [stale] = await onReplica`select _status from datastore.ds_towns where _record_id = 2`;
    expect(stale._status).toBe("published");
    await expectEverywhere("skalica", without("Záhorie"), false);
  });
  await whilePaused(patch("/records/3", { region: "Ponitrie" }), () =>
    expectEverywhere("nitra", expect.stringContaining("Ponitrie"), false),
  );
  await whilePaused(patch("/fields/note", { hidden: true }), () =>
    expectEverywhere("nitra", without("Zobor"), false),
  );
  await whilePaused(patch("/fields/founded", { type: "string" }), async () => {
    await jobsAreDone();
    await expectEverywhere("kosice", KOSICE, false);
  });
  await whilePaused(patch("", { published: false }), async () => {
    expect((await ask(`${TOWNS}/export.csv`)).status).toBe(404);
    expect((await ask("/api/v1/search?q=kosice")).text).not.toContain("Východ");
  });
  await patch("", { published: true })();
});

test("a stalled download on the replica gives way to a change of the table", async () => {
  const { first, onReplica } = cluster;
  // More than the sockets on the way can hold.
  await imported(await upload(first.url, HEADER + `${"x".repeat(900_000)},Stred,,\n`.repeat(30)));
  await replicaIsUsed();
  const headers = { "accept-encoding": "identity" };
  const download = await fetch(`${first.url}${TOWNS}/export.csv?sort=-name`, { headers });
  const copying = () =>
    onReplica`select from pg_stat_activity where state = 'active' and query ~ '^copy'`;
  expect(await copying()).toHaveLength(1);
  await asEditor("POST", `${TOWNS}/fields`, JSON.stringify({ identifier: "mayor" }));
  await replicaIsUsed();
  await expect(download.text()).rejects.toThrow();
  // Left to itself, the replica would fall behind for 30 seconds and then end the connection.
  expect(cluster.replica().output.stderr).not.toContain("conflict with recovery");
});

test("the primary stands in for a replica that hangs or is gone, until it is back", async () => {
  await replicaIsUsed();
  const { pid } = cluster.replica().child;
  const children = execFileSync("ps", ["-o", "pid=", "--ppid", String(pid)], { encoding: "utf8" });
  const signal = (name: string) => {
    for (const each of [pid, ...children.trim().split(/\s+/)].map(Number).filter(isAlive)) {
      process.kill(each, name);
    }
  };
  signal("SIGSTOP");
  await expectEverywhere("kosice", KOSICE, false).finally(() => signal("SIGCONT"));
  expect(cluster.first.output.stderr).toMatch(/No answer in time.*The replica does not answer/);
  await replicaIsUsed();

  cluster.replica().child.kill("SIGQUIT");
  await cluster.replica().ended;
  await expectEverywhere("kosice", KOSICE, false);
  expect((await cluster.ask("/api/health")).status).toBe(200);
  await cluster.restartReplica();
  await replicaIsUsed();
});

test("through PgBouncer, a job stays with a living worker and leaves a dead one", async () => {
  const { onPrimary, worker, site } = cluster;
  const job = async () => (await onPrimary`select state, attempts from jobs order by id desc`)[0];
  const waiting = await onPrimary.begin(async (tx) => {
    await tx`lock datastore.ds_towns in share mode`;
    const queued = await upload(site, `${HEADER}Levoča,Spiš,1249-01-01,\n`);
    await eventually(async () => expect((await job()).state).toBe("running"));
    await cluster.startWorker();
    // Two rounds in which the new worker looks for abandoned jobs.
    await sleep(4500);
    expect(await job()).toEqual({ state: "running", attempts: 1 });
    worker.child.kill("SIGKILL");
    await eventually(async () => expect((await job()).attempts).toBe(2));
    return queued;
  });
  await imported(waiting);
  expect(JSON.parse((await search(HEAVY_READS[0], "levoca")).text).total).toBe(1);
});

test("a server stops under load, finishes its upload, and no request fails", async () => {
  const { first, ask } = cluster;
  const statuses: unknown[] = [];
  let loading = true;
  onTestFinished(() => {
    loading = false;
  });
  const visitors = [...HEAVY_READS, ...HEAVY_READS].map(async (path) => {
    while (loading) statuses.push((await ask(`${path}q=kosice`)).status);
  });
  const moreRequests = (count = statuses.length + 60) =>
    eventually(() => expect(statuses.length).toBeGreaterThan(count));
  async function* slowly() {
    yield HEADER;
    await moreRequests();
    first.child.kill("SIGTERM");
    await eventually(() => expect(ask(`${first.url}/api/health`)).rejects.toThrow("ECONNREFUSED"));
    yield "Bardejov,Šariš,1241-01-01,\n";
  }
  const queued = await upload(first.url, slowly());
  expect((await first.ended).code).toBe(0);
  await moreRequests();
  loading = false;
  await Promise.all(visitors);
  expect(new Set(statuses)).toEqual(new Set([200]));
  await imported(queued);
});

test("the commands work through PgBouncer", async () => {
  const { settings, emptyDatabase, onPrimary } = cluster;
  const restored = { ...settings, DATABASE_URL: emptyDatabase };
  async function run(args: string[], env = settings, code = 0) {
    const outcome = await datacamp(args, env);
    expect(outcome.code, outcome.stdout + outcome.stderr).toBe(code);
    return outcome.stdout;
  }
  await run(["backup", parts.path("portal.backup")]);
  await run(["restore", parts.path("portal.backup")], restored);
  expect(await run(["check"], restored)).toBe("Checked 1 dataset: all is well.\n");
  await onPrimary`update datastore.record_counts set count = 5 where status = 'suspended'`;
  expect(await run(["check"], settings, 1)).toContain("says 5, but the table has 1.");
  expect(await run(["check", "--repair"])).toContain("1 finding, 1 repaired");
});

test("logs are JSON, name requests as nginx does, and hold no secret", async () => {
  const { second, key, ask, onPrimary } = cluster;
  // A page and a route both fail on a query that has this parameter.
  await onPrimary`alter table datasets rename to away`;
  const replies = await Promise.all([
    ask("/en/datasets/hush_hush"),
    ask(`/api/v1/search?q=hush_hush&api_key=${key}`),
  ]).finally(() => onPrimary`alter table away rename to datasets`);
  const lines = () => started.flatMap(({ output }) => output.stderr.split("\n").filter(Boolean));
  for (const { status, headers } of replies) {
    expect(status).toBe(500);
    const request = headers["x-request-id"];
    await eventually(() => {
      expect(readFileSync(parts.path("datacamp.log"), "utf8")).toContain(request);
      const own = lines()
        .map((line) => JSON.parse(line))
        .filter((line) => line.request === request);
      expect(own).toContainEqual(expect.objectContaining({ level: "warn", status: 500 }));
      expect(own.map(({ err }) => err?.code)).toContain("42P01");
    });
  }
  const log = lines().join("\n").replaceAll("/en/datasets/hush_hush", "");
  for (const secret of [key, PASSWORD, USER.password, process.env.DATACAMP_SECRET, "hush_hush"]) {
    expect(log).not.toContain(secret);
  }
  expect(log).not.toMatch(/prepared statement/);

  const pids = () => [...second.output.stderr.matchAll(/"web":(\d+)/g)].map(([, id]) => Number(id));
  for (const pid of pids()) expect(log).toMatch(new RegExp(`"pid":${pid},.*"status":200`));
  process.kill(pids()[0], "SIGKILL");
  await eventually(() => expect(pids()).toHaveLength(3));
  expect((await ask(`${second.url}/api/health`)).status).toBe(200);
  expect((await second.stop()).code).toBe(0);
  expect(pids().filter(isAlive)).toEqual([]);
});
