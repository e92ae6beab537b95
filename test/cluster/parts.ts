import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chownSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import { serverAccount } from "@/db/embedded/account";
import { packageRoot } from "@/db/package-root";
import { launch, type Running, temporaryFolder } from "../portal";
import { eventually } from "../processes";

const POSTGRES = process.env.DATACAMP_TEST_POSTGRES || "/usr/lib/postgresql/15/bin";
const PATH = `${process.env.PATH}:/usr/sbin`;

export const PASSWORD = "the-password-of-the-database";

export async function freePorts(count: number) {
  const probes = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  const ports = probes.map((probe) => (probe.address() as AddressInfo).port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

/** The block of docs/deployment.md in this language, with our ports and paths. */
function documented(language: string, replacements: Record<string, string | number> = {}) {
  const page = readFileSync(join(packageRoot(), "docs", "deployment.md"), "utf8");
  const block = page.split(`\`\`\`${language}\n`)[1].split("```")[0];
  return Object.entries(replacements).reduce((text, [from, to]) => {
    if (!text.includes(from)) throw new Error(`The ${language} block no longer has ${from}.`);
    return text.replaceAll(from, String(to));
  }, block);
}

/** Debian's servers, on loopback and in one temporary folder. None runs as root. */
export class Parts {
  readonly folder = temporaryFolder();
  private readonly account = serverAccount();
  private readonly options = { ...this.account, cwd: "/", env: { PATH } };
  private readonly running: Running[] = [];

  constructor() {
    if (this.account) chownSync(this.folder.path, this.account.uid, this.account.gid);
  }

  path(name: string) {
    return join(this.folder.path, name);
  }

  private run(program: string, args: string[]) {
    execFileSync(program, args, { ...this.options, stdio: "pipe" });
  }

  private write(name: string, text: string) {
    writeFileSync(this.path(name), text, { mode: 0o644 });
    if (this.account) chownSync(this.path(name), this.account.uid, this.account.gid);
    return this.path(name);
  }

  private async start(program: string, args: string[], port: number) {
    const server = launch(program, args, this.options);
    this.running.push(server);
    await eventually(async () => {
      const socket = connect(port, "127.0.0.1");
      await once(socket, "connect").catch(() => Promise.reject(new Error(server.output.stderr)));
      socket.destroy();
    });
    return server;
  }

  async postgres(name: "primary" | "replica", port: number) {
    const flags = ["-D", this.path(name), "-h", "127.0.0.1", "-p", String(port), "-k", "", "-F"];
    if (name === "replica") flags.push("-c", "log_statement=all");
    const server = await this.start(join(POSTGRES, "postgres"), flags, port);
    await eventually(() => this.run(join(POSTGRES, "pg_isready"), flags.slice(2, 6)));
    return server;
  }

  primary(port: number) {
    const init = ["-U", "admin", "-A", "trust", "-E", "UTF8", "--locale=C", "-N"];
    this.run(join(POSTGRES, "initdb"), ["-D", this.path("primary"), ...init]);
    // Not Datacamp's, so that a setting which the pooler lost would show.
    const foreign = "timezone = 'Asia/Tokyo'\ndatestyle = 'German'\n";
    appendFileSync(this.path("primary/postgresql.conf"), foreign);
    return this.postgres("primary", port);
  }

  replica(port: number, primary: number) {
    const source = ["-h", "127.0.0.1", "-p", String(primary), "-U", "admin", "-c", "fast", "-N"];
    const target = ["-D", this.path("replica"), "--write-recovery-conf"];
    this.run(join(POSTGRES, "pg_basebackup"), [...source, ...target]);
    appendFileSync(this.path("replica/postgresql.conf"), documented("conf"));
    return this.postgres("replica", port);
  }

  pgbouncer(port: number, primary: number) {
    const settings = documented("ini", {
      "port=5432": `port=${primary}\nrestored = host=127.0.0.1 port=${primary}`,
      "= 6432": `= ${port}\nunix_socket_dir =`,
      "/etc/pgbouncer/userlist.txt": this.write("userlist.txt", `"datacamp" "${PASSWORD}"\n`),
    });
    return this.start("pgbouncer", [this.write("pgbouncer.ini", settings)], port);
  }

  nginx(http: number, https: number, [first, second]: string[]) {
    this.run("openssl", [
      ..."req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test".split(" "),
      ...["-addext", "subjectAltName=IP:127.0.0.1"],
      ...["-keyout", this.path("privkey.pem"), "-out", this.path("fullchain.pem")],
    ]);
    const site = documented("nginx", {
      "server 127.0.0.1:3001 ": `server ${new URL(first).host} `,
      "server 127.0.0.1:3002 ": `server ${new URL(second).host} `,
      "listen 80;": `listen 127.0.0.1:${http};`,
      "listen 443 ": `listen 127.0.0.1:${https} `,
      "/etc/ssl/datacamp": this.folder.path,
      "/var/log/nginx": this.folder.path,
    });
    const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (name) => `${name}_temp_path ${this.path(name)};`,
    );
    const settings = `daemon off; pid ${this.path("nginx.pid")}; events {}
      http { access_log off; ${folders.join(" ")}\n${site} }`;
    return this.start("nginx", ["-e", "stderr", "-c", this.write("nginx.conf", settings)], https);
  }

  async stop() {
    for (const { child, ended } of this.running.toReversed()) {
      // To PostgreSQL, SIGTERM means to wait for its clients.
      child.kill(child.spawnfile.endsWith("postgres") ? "SIGQUIT" : "SIGTERM");
      await ended;
    }
    this.folder.remove();
  }
}
