import type { ChildProcess } from "node:child_process";
import cluster from "node:cluster";
import { join } from "node:path";
import { db } from "@/db/connection";
import { packageRoot } from "@/db/package-root";
import { isPooled } from "@/db/pooler";
import { setting } from "@/lib/environment";
import { log } from "@/lib/log";
import { type KeptProcess, keepProcess } from "./kept-process";

/** For closing connections, after the requests have had their time. */
const EXTRA_SECONDS = 3;

/** What a busy web process and the job runner hold. docs/deployment.md has the parts. */
const CONNECTIONS_OF_A_PROCESS = 25;

/** Otherwise it would show only on the busiest day, as pages that say the database is away. */
export async function warnOfFewConnections(processes: number): Promise<void> {
  if (isPooled(String(process.env.DATABASE_URL))) return;
  const [server] = await db().$client`select current_setting('max_connections')::int as allowed`;
  const needed = (processes + 1) * CONNECTIONS_OF_A_PROCESS;
  if (server?.allowed >= needed) return;
  log.warn({ ...server, needed }, "Raise PostgreSQL's max_connections for this many processes");
}

function forkWebProcess(): ChildProcess {
  const worker = cluster.fork().on("error", (err) => log.debug({ err }, "A web process is gone"));
  log.debug({ web: worker.process.pid }, "Started a web process");
  return worker.process;
}

/** Keeps this many processes serving the site on one port. They end with us, however we end. */
export function startWebProcesses(count: number, host: string, port: number): KeptProcess {
  cluster.setupPrimary({
    exec: join(packageRoot(), "dist", "web-process.js"),
    args: [host, String(port)],
    stdio: ["ignore", 2, 2, "ipc"],
  });
  const grace = (setting("DATACAMP_STOP_SECONDS") + EXTRA_SECONDS) * 1000;
  const all = Array.from({ length: count }, () =>
    keepProcess("A web process", forkWebProcess, grace),
  );
  return {
    ready: Promise.all(all.map(({ ready }) => ready)).then(() => {}),
    stop: () => Promise.all(all.map(({ stop }) => stop())).then(() => {}),
  };
}
