import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { serverAccount } from "@/db/embedded/account";
import { BUNDLED } from "@/db/embedded/build";
import { findInstalled } from "@/db/embedded/installed";
import { packageRoot } from "@/db/package-root";
import { expectWorkingPortal } from "./journey";
import { launch, temporaryFolder, whenReady } from "./portal";
import { eventually, isAlive, postmasterOf } from "./processes";

type Options = NonNullable<Parameters<typeof launch>[2]>;

// Mode 700, like a home folder.
const home = temporaryFolder();
const repository = join(home.path, "repository");
afterAll(home.remove);

// What npm and Vitest tell their children would make these runs unlike a user's.
const inherited = Object.keys(process.env).filter((name) =>
  /^(npm_(config_local_prefix|package|lifecycle|command)|NODE_ENV|DATACAMP_SECRET)/.test(name),
);
const env = {
  ...Object.fromEntries(inherited.map((name) => [name, undefined])),
  // Node.js alone must do. Only a machine with a PostgreSQL 18 in sight has to be told so.
  DATACAMP_POSTGRES_BIN: findInstalled(serverAccount()) && BUNDLED,
};

async function succeed(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await launch(program, args, { cwd, env }).ended;
  expect(code, stderr).toBe(0);
  return stdout;
}

/** A repository of the files as they are now, committed or not. */
beforeAll(async () => {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const files = execFileSync("git", listing, { cwd: packageRoot(), encoding: "utf8" }).split("\0");
  for (const file of files.filter((name) => name && fs.existsSync(join(packageRoot(), name)))) {
    fs.mkdirSync(dirname(join(repository, file)), { recursive: true });
    fs.copyFileSync(join(packageRoot(), file), join(repository, file));
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  await succeed(repository, "git", "init");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", ...author, "commit", "--no-gpg-sign", "--message=All");
});

/** Starts a server as from a terminal, and returns it with its Ctrl-C. */
async function start(program: string, args: string[], options: Options) {
  const server = await whenReady(launch(program, args, { env, ...options, detached: true }));
  const data = join(String(options.cwd), "datacamp-data");
  const database = postmasterOf(data);
  async function interrupt() {
    if (isAlive(Number(server.child.pid))) process.kill(-Number(server.child.pid), "SIGINT");
    await server.ended;
    await eventually(() => expect(isAlive(database)).toBe(false));
  }
  onTestFinished(interrupt);
  expect(fs.readFileSync(join(data, "postgres-build"), "utf8").trim()).toBe(BUNDLED);
  return { ...server, interrupt };
}

function commandOf(program: string, first: string[], options: Options) {
  return (args: string[], input: string) => {
    const running = launch(program, [...first, ...args], { env, ...options });
    running.child.stdin?.end(input);
    return running.ended;
  };
}

async function installInto(cwd: string, ...args: string[]) {
  fs.mkdirSync(cwd, { recursive: true });
  fs.writeFileSync(join(cwd, "package.json"), "{}");
  await succeed(cwd, "npm", "install", "--prefer-offline", ...args);
}

async function expectInstalledWorks(options: Options) {
  const cwd = String(options.cwd);
  const program = join(cwd, "node_modules", ".bin", "datacamp");
  const server = await start(program, ["serve", "--port=0", "--samples"], options);
  await expectWorkingPortal(server.url, commandOf(program, [], options));
  await server.interrupt();
  expect(server.output.stderr).not.toMatch(/"level":"(warn|error)"|Error/);
  expect(
    await succeed(cwd, "find", "node_modules", "-type", "f", "-newer", "datacamp-data/format"),
  ).toBe("");
}

test("npm start in a fresh clone, and again with nothing to install or build", async () => {
  const cwd = join(home.path, "clone");
  await succeed(home.path, "git", "clone", repository, cwd);
  const first = await start("npm", ["start", "--", "--port=0"], { cwd });
  await expectWorkingPortal(first.url, commandOf("npx", ["datacamp"], { cwd }));
  await first.interrupt();

  const second = await start("npm", ["start", "--", "--port=0"], { cwd });
  expect(second.output.stderr).not.toMatch(/Installing|Building|sample/);
  expect((await fetch(`${second.url}/en/datasets/towns`)).status).toBe(200);
  expect(await succeed(cwd, "git", "status", "--short")).toBe("");
  expect(fs.statSync(home.path).mode & 0o777).toBe(0o700);

  // To npm alone, as `kill` or a supervisor sends it.
  second.child.kill("SIGTERM");
  const database = join(cwd, "datacamp-data", "postgres", "postmaster.pid");
  await expect.poll(() => fs.existsSync(database), { timeout: 60_000 }).toBe(false);
});

test("the tarball of a fresh clone works for an ordinary user, with install scripts off", async () => {
  const other = temporaryFolder();
  onTestFinished(other.remove);
  const clone = join(home.path, "packed");
  await succeed(home.path, "git", "clone", repository, clone);
  await succeed(clone, "npm", "pack", `--pack-destination=${other.path}`);
  const [tarball] = fs.readdirSync(other.path);
  const cwd = join(other.path, "site");
  await installInto(cwd, "--ignore-scripts", join(other.path, tarball));
  const account = serverAccount();
  if (account) await succeed(cwd, "chown", "-R", `${account.uid}:${account.gid}`, other.path);
  await expectInstalledWorks({ cwd, ...account });
});

test("an install from a git URL works", async () => {
  const cwd = join(home.path, "from-git");
  await installInto(cwd, `git+${pathToFileURL(repository)}`);
  await expectInstalledWorks({ cwd });
});
