import { readFileSync } from "node:fs";
import postgres from "postgres";
import { expect } from "vitest";
import { DATACAMP, datacamp, launch, type Running, serve } from "../portal";
import { eventually } from "../processes";
import { type Asking, ask } from "./client";
import { freePorts, PASSWORD, type Parts } from "./parts";

export const RATE_LIMIT = 200;
export const USER = { login: "editor", password: "the password of the editor" };

/** nginx, two servers, a worker, PgBouncer, a primary and a replica. Ours are added to `started`. */
export async function startCluster(parts: Parts, started: Running[]) {
  const [primaryPort, replicaPort, poolPort, httpPort, httpsPort] = await freePorts(5);
  const asAdmin = (port: number, database = "datacamp") =>
    postgres(`postgres://admin@127.0.0.1:${port}/${database}`, { max: 2, idle_timeout: 1 });
  const address = (port: number, database = "datacamp") =>
    `postgres://datacamp:${PASSWORD}@127.0.0.1:${port}/${database}`;

  await parts.primary(primaryPort);
  const admin = asAdmin(primaryPort, "postgres");
  await admin`create role datacamp login`;
  await admin`create database datacamp owner datacamp`;
  await admin`create database restored owner datacamp`;
  let replica = await parts.replica(replicaPort, primaryPort);
  const pgbouncer = await parts.pgbouncer(poolPort, primaryPort);

  const site = `https://127.0.0.1:${httpsPort}`;
  const settings = {
    DATABASE_URL: address(poolPort),
    DATABASE_READ_URL: address(replicaPort),
    DATACAMP_DATA_DIR: parts.path("unused"),
    DATACAMP_BASE_URL: site,
    DATACAMP_TRUSTED_PROXIES: "127.0.0.1",
    DATACAMP_RATE_LIMIT: String(RATE_LIMIT),
    DATACAMP_LOG_LEVEL: "debug",
    DATACAMP_LOG_REQUESTS: "all",
    DATACAMP_STOP_SECONDS: "30",
  };
  async function startServer(...flags: string[]) {
    const server = await serve(settings, "--no-jobs", ...flags);
    started.push(server);
    return server;
  }
  async function startWorker() {
    const worker = launch(process.execPath, [DATACAMP, "worker"], { env: settings });
    started.push(worker);
    await eventually(() => expect(worker.output.stdout, worker.output.stderr).toContain("running"));
    return worker;
  }
  // Together, so that they race to migrate.
  const [first, second, worker] = await Promise.all([
    startServer(),
    startServer("--processes=2"),
    startWorker(),
  ]);
  await parts.nginx(httpPort, httpsPort, [first.url, second.url]);
  const ca = readFileSync(parts.path("fullchain.pem"));

  const create = ["user", "create", USER.login, "--email=editor@example.org", "--super"];
  const user = await datacamp([...create, "--password-stdin", "--json"], settings, USER.password);
  expect(user.code, user.stderr).toBe(0);

  return {
    ...{ site, settings, first, second, worker, pgbouncer, startWorker },
    key: String(JSON.parse(user.stdout).api_key),
    emptyDatabase: address(poolPort, "restored"),
    onPrimary: asAdmin(primaryPort),
    onReplica: asAdmin(replicaPort),
    replica: () => replica,
    async restartReplica() {
      replica = await parts.postgres("replica", replicaPort);
    },
    /** A path goes through nginx. */
    ask: (url: string, options?: Asking) => ask(new URL(url, site).href, { ...options, ca }),
  };
}
