import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, readdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import postgres from "postgres";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { closeDatabase } from "@/db/connection";
import { serverAccount } from "@/db/embedded/account";
import { openEmbedded } from "@/db/embedded/open";
import { migrate } from "@/db/migrate";
import { backUp } from "@/lib/backup/backup";
import { restore } from "@/lib/backup/restore";
import { OPERATOR } from "@/lib/model/access/actor";
import { startRunner } from "@/lib/worker/runner";
import { fillPortal, usePortal } from "./backups/content";
import { inventory } from "./backups/inventory";
import { expectWorkingPortal } from "./journey";
import { datacamp, launch, type Running, serve, temporaryFolder } from "./portal";
import { eventually } from "./processes";

const PROGRAMS = process.env.DATACAMP_TEST_POSTGRES || "/usr/lib/postgresql/15/bin";

const [cluster, data] = [temporaryFolder(), temporaryFolder()];
let server: Running | undefined;
let port: number;

beforeAll(async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  port = (probe.address() as AddressInfo).port;
  await once(probe.close(), "close");

  const account = serverAccount();
  if (account) chownSync(cluster.path, account.uid, account.gid);
  const options = { ...account, cwd: "/" };
  const init = ["-D", cluster.path, "-U", "admin", "-A", "trust", "-E", "UTF8", "--locale=C", "-N"];
  execFileSync(join(PROGRAMS, "initdb"), init, options);
  const flags = ["-D", cluster.path, "-h", "127.0.0.1", "-p", String(port), "-k", "", "-F"];
  const [key, certificate] = [join(cluster.path, "server.key"), join(cluster.path, "server.crt")];
  const selfSigned = ["req", "-x509", "-nodes", "-newkey", "rsa:2048", "-subj", "/CN=elsewhere"];
  execFileSync("openssl", [...selfSigned, "-keyout", key, "-out", certificate], {
    ...options,
    stdio: "ignore",
  });
  server = launch(join(PROGRAMS, "postgres"), [...flags, "-c", "ssl=on"], options);

  const admin = postgres(`postgres://admin@127.0.0.1:${port}/postgres`, { max: 1 });
  await eventually(() => expect(server?.output.stderr).toContain("ready to accept connections"));
  await admin`create role portal login`;
  await admin`create database portal owner portal`;
  await admin`create database moved owner portal`;
  await admin.end();
});

afterAll(async () => {
  server?.child.kill("SIGINT");
  await server?.ended;
  cluster.remove();
  data.remove();
});

const settings = (database: string) => ({
  DATABASE_URL: `postgres://portal@127.0.0.1:${port}/${database}`,
  DATACAMP_DATA_DIR: data.path,
  DATACAMP_SECRET: "",
});

test("the oldest supported PostgreSQL will do, without superuser rights", async () => {
  const portal = await serve(settings("portal"), "--samples");
  onTestFinished(async () => void (await portal.stop()));
  await expectWorkingPortal(portal.url, (args, input) => datacamp(args, settings("portal"), input));
  await eventually(async () => {
    const sql = postgres(settings("portal").DATABASE_URL, { max: 1 });
    const locks = await sql`select from pg_locks where locktype = 'advisory'`.finally(sql.end);
    expect(locks, "the job runner's lock").toHaveLength(1);
  });
  expect((await portal.stop()).stderr).not.toMatch(/"level":"(warn|error)"/);
  expect(readdirSync(data.path).sort()).toEqual(["format", "secret"]);
});

test("a portal moves from the embedded database to the oldest PostgreSQL, and back", async () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const archive = join(folder.path, "portal.backup");
  async function inDatabase<Result>(url: string, work: () => Promise<Result>) {
    process.env.DATABASE_URL = url;
    return work().finally(closeDatabase);
  }
  const embedded = await openEmbedded(folder.path, { durable: false });
  onTestFinished(async () => {
    delete process.env.DATABASE_URL;
    await embedded.release();
  });
  await migrate(embedded.url);
  const original = await inDatabase(embedded.url, async () => {
    await fillPortal();
    await backUp(OPERATOR, archive);
    return { inventory: await inventory(), shown: await usePortal() };
  });
  const moved = await inDatabase(settings("moved").DATABASE_URL, async () => {
    await restore(OPERATOR, archive);
    await backUp(OPERATOR, archive);
    return { inventory: await inventory(), shown: await usePortal() };
  });
  expect(moved).toEqual(original);

  const admin = postgres(embedded.adminUrl, { max: 1 });
  await admin`create database back owner datacamp`.finally(admin.end);
  const back = await inDatabase(new URL("back", embedded.url).href, () =>
    restore(OPERATOR, archive).then(inventory),
  );
  expect(back).toEqual(original.inventory);
});

test("the job queue reads sslmode as the portal does, with a self-signed certificate", async () => {
  const admin = postgres(`postgres://admin@127.0.0.1:${port}/postgres`, { max: 1 });
  onTestFinished(async () => {
    delete process.env.DATABASE_URL;
    await admin.end();
  });
  const authority = `sslrootcert=${join(cluster.path, "server.crt")}`;
  for (const [at, mode] of ["require", "prefer", "allow", `verify-ca&${authority}`].entries()) {
    await admin.unsafe(`create database tls_${at} owner portal`);
    process.env.DATABASE_URL = `${settings(`tls_${at}`).DATABASE_URL}?sslmode=${mode}`;
    await migrate(process.env.DATABASE_URL);
    const runner = await startRunner([]);
    const sessions = await admin`
      select distinct ssl from pg_stat_ssl join pg_stat_activity using (pid)
      where datname = ${`tls_${at}`}`.finally(() => runner.stop().then(() => closeDatabase()));
    expect([...sessions], mode).toEqual([{ ssl: true }]);
  }
  await expect(
    migrate(`${settings("tls_0").DATABASE_URL}?sslmode=verify-full`),
  ).rejects.toMatchObject({ code: "database_url_unreachable" });
});

test("a database that the role may not create tables in is refused in one line", async () => {
  const { code, stderr } = await datacamp(["serve", "--port=0"], settings("postgres"));
  expect(code).toBe(1);
  expect(stderr).toMatch(/^datacamp: .*permission denied.*\n$/);
});
