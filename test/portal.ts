import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  child: ChildProcess;
  /** What it has written so far. */
  output: { stdout: string; stderr: string };
  ended: Promise<Outcome>;
}

export interface Serving extends Running {
  url: string;
  stop(): Promise<Outcome>;
}

type Environment = Record<string, string | undefined>;

export const DATACAMP = join(packageRoot(), "bin", "datacamp.mjs");

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), "datacamp-test-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export function launch(
  program: string,
  args: string[],
  { env, ...options }: Omit<SpawnOptions, "env"> & { env?: Environment } = {},
): Running {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A command that refuses its input does not read the rest of it.
  child.stdin?.on("error", () => {});
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

/** Runs the built `datacamp` command to its end. */
export function datacamp(args: string[], env: Environment, input: string | Buffer = "") {
  const running = launch(process.execPath, [DATACAMP, ...args], { env });
  running.child.stdin?.end(input);
  return running.ended;
}

/** Waits until a starting server prints its address. */
export async function whenReady(running: Running): Promise<Serving> {
  const url = await new Promise<string>((resolve, reject) => {
    running.child.stdout?.on("data", () => {
      const address = /ready at (\S+)\n/.exec(running.output.stdout)?.[1];
      if (address) resolve(address);
    });
    running.ended.then(({ stderr }) => reject(new Error(`The server ended:\n${stderr}`)), reject);
  });
  const stop = () => {
    running.child.kill("SIGTERM");
    return running.ended;
  };
  return { ...running, url, stop };
}

/** Starts the production build on a free port. `env` names its data folder or database. */
export function serve(env: Environment, ...flags: string[]): Promise<Serving> {
  return whenReady(launch(process.execPath, [DATACAMP, "serve", "--port=0", ...flags], { env }));
}

/** Not every machine has wget or Python. `.ci/run` installs them, so that nothing is left out there. */
export function isInstalled(program: string) {
  return spawnSync(program, ["--version"]).status === 0;
}
