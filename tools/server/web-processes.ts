// Runs `serve --processes N`: several processes that serve the site on one port.

import type { ChildProcess } from "node:child_process";
import cluster from "node:cluster";
import { join } from "node:path";
import { db } from "@/db/connection";
import { packageRoot } from "@/db/package-root";
import { isPooled } from "@/db/pooler";
import { setting } from "@/lib/base/environment";
import { log } from "@/lib/base/log";
import { type SupervisedProcess, superviseProcess } from "./supervisor";

/** Time for a stopping process to close its database connections, after its requests have finished. */
const EXTRA_SECONDS = 3;

/** Database connections of one busy web process or job runner. docs/deployment.md itemises them. */
const CONNECTIONS_PER_PROCESS = 25;

/** Warns at the start. Too low a `max_connections` would otherwise show only under load, as 503 pages. */
export async function warnOfFewConnections(processes: number): Promise<void> {
  if (isPooled(String(process.env.DATABASE_URL))) return;
  const [server] = await db().$client`select current_setting('max_connections')::int as allowed`;
  const needed = (processes + 1) * CONNECTIONS_PER_PROCESS;
  if (server?.allowed >= needed) return;
  log.warn({ ...server, needed }, "Raise PostgreSQL's max_connections for this many processes");
}

function forkWebProcess(): ChildProcess {
  const worker = cluster.fork().on("error", (err) => log.debug({ err }, "A web process is gone"));
  log.debug({ web: worker.process.pid }, "Started a web process");
  return worker.process;
}

/** Starts the processes, and restarts any that ends. They exit when this process does, even if it is killed. */
export function startWebProcesses(count: number, host: string, port: number): SupervisedProcess {
  cluster.setupPrimary({
    exec: join(packageRoot(), "dist", "web-process.js"),
    args: [host, String(port)],
    stdio: ["ignore", 2, 2, "ipc"],
  });
  const grace = (setting("DATACAMP_STOP_SECONDS") + EXTRA_SECONDS) * 1000;
  const all = Array.from({ length: count }, () =>
    superviseProcess("A web process", forkWebProcess, grace),
  );
  return {
    ready: Promise.all(all.map(({ ready }) => ready)).then(() => {}),
    stop: () => Promise.all(all.map(({ stop }) => stop())).then(() => {}),
  };
}
