// Creates the embedded PostgreSQL's data directory, and launches its server.

import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { totalmem } from "node:os";
import { dirname, join } from "node:path";
import { StartupError } from "../startup-error";
import { programsFor } from "./build";
import { clusterName } from "./postmaster";
import { startProgram } from "./programs";

export const HOST = "127.0.0.1";
export const ADMIN = "postgres";

const LOG_BYTES = 10 * 1024 * 1024;

/**
 * The memory that we may use. PostgreSQL's cache gets an eighth, which it takes only as data fills
 * it.
 */
const MEMORY = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
const CACHE_MEGABYTES = Math.min(2048, Math.max(128, Math.floor(MEMORY / 8 / 2 ** 20)));

/** Appended to a new postgresql.conf, where an operator can change them. */
const TUNING = `
shared_buffers = ${CACHE_MEGABYTES}MB
# Handing reads to worker processes costs more than it saves on a few cores.
io_method = sync
work_mem = 32MB
maintenance_work_mem = 256MB
max_wal_size = 4GB
# A new table is then written and synced once, and not through the log as well. No replica can follow.
wal_level = minimal
max_wal_senders = 0
jit = off
random_page_cost = 1.1
max_locks_per_transaction = 256
log_checkpoints = off
# A failed statement can hold personal data.
log_min_error_statement = panic
`;

export interface Cluster {
  /** PostgreSQL's own data directory. */
  directory: string;
  logFile: string;
  portFile: string;
  password: string;
  /** Off only for data that is thrown away: a power cut would corrupt it. */
  durable: boolean;
  /** The port on which running processes expect the server. If set, no other port is tried. */
  port?: number;
}

/** The failure, with the most telling of the log's last lines. */
export function failure({ logFile }: Cluster): StartupError {
  const lines = fs.readFileSync(logFile, "utf8").trim().split("\n").slice(-8);
  const reason = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1) ?? "";
  return new StartupError("embedded_failed", {
    reason: reason.replace(/^.*(FATAL|PANIC): +/, ""),
    log: logFile,
  });
}

function program({ directory }: Cluster, name: "initdb" | "postgres"): string {
  return join(programsFor(dirname(directory)), name);
}

/** Built aside and then renamed, so that a killed or a second process leaves no half a cluster. */
export async function createCluster(cluster: Cluster): Promise<void> {
  const draft = fs.mkdtempSync(`${cluster.directory}-draft-`);
  const passwordFile = `${draft}.password`;
  try {
    fs.writeFileSync(passwordFile, cluster.password, { mode: 0o600 });
    const args = [
      ...["--pgdata", { path: draft }, "--pwfile", { path: passwordFile }],
      ...[`--username=${ADMIN}`, "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"],
      // Unlike the system's locales, the built-in one cannot change under an index.
      ...["--locale-provider=builtin", "--builtin-locale=C.UTF-8", "--no-instructions"],
      ...(cluster.durable ? [] : ["--no-sync"]),
    ];
    const initdb = startProgram(program(cluster, "initdb"), args, cluster.logFile);
    const [code] = await once(initdb, "exit");
    if (code !== 0) throw failure(cluster);
    fs.appendFileSync(join(draft, "postgresql.conf"), TUNING);
    fs.renameSync(draft, cluster.directory);
  } catch (error) {
    if (!fs.existsSync(cluster.directory)) throw error;
  } finally {
    fs.rmSync(passwordFile, { force: true });
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, HOST);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

function lastPort({ portFile }: Cluster): number {
  return fs.existsSync(portFile) ? Number(fs.readFileSync(portFile, "utf8")) : 0;
}

/** Written only when it changes, because a write on a full disk would leave the file empty. */
export function savePort(cluster: Cluster, port: number): void {
  if (port !== lastPort(cluster)) fs.writeFileSync(cluster.portFile, `${port}\n`, { mode: 0o600 });
}

/** The last port if it is free, so that running processes find a restarted server again. */
async function choosePort(cluster: Cluster): Promise<number> {
  return cluster.port ?? freePort(lastPort(cluster)).catch(() => freePort(0));
}

/** Of several servers launched at once, PostgreSQL's lock file lets one live. */
export async function launchServer(cluster: Cluster): Promise<ChildProcess> {
  const { directory, logFile } = cluster;
  if ((fs.statSync(logFile, { throwIfNoEntry: false })?.size ?? 0) > LOG_BYTES) {
    fs.renameSync(logFile, `${logFile}.old`);
  }
  const settings = [
    `cluster_name=${clusterName(directory)}`,
    `listen_addresses=${HOST}`,
    `port=${await choosePort(cluster)}`,
    "unix_socket_directories=",
    ...(cluster.durable ? [] : ["fsync=off", "full_page_writes=off"]),
  ];
  const args = ["-D", { path: directory }, ...settings.flatMap((setting) => ["-c", setting])];
  const server = startProgram(program(cluster, "postgres"), args, logFile);
  await once(server, "spawn");
  server.unref();
  return server;
}
