import { type ChildProcess, spawn } from "node:child_process";
import { chownSync, closeSync, openSync } from "node:fs";
import { serverAccount } from "./account";

/** An argument that names a file or folder which the program must own. */
interface OwnedPath {
  path: string;
}

/** Starts one of PostgreSQL's programs, out of reach of the terminal's Ctrl-C. */
export function startProgram(
  program: string,
  args: (string | OwnedPath)[],
  logFile: string,
): ChildProcess {
  const account = serverAccount();
  const log = openSync(logFile, "a", 0o600);
  const handedOver: number[] = [];
  const words = args.map((arg) => {
    if (typeof arg === "string") return arg;
    if (!account) return arg.path;
    chownSync(arg.path, account.uid, account.gid);
    if (process.platform !== "linux") return arg.path;
    // The account may not enter the folders above this path, but an open descriptor skips them.
    return `/proc/self/fd/${2 + handedOver.push(openSync(arg.path, "r"))}`;
  });
  try {
    return spawn(program, words, {
      ...account,
      cwd: "/",
      // A minimal environment, so that the server sees neither our secrets nor a stray PGPORT or
      // PGDATA.
      env: { PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC", NODE_ENV: "production" },
      stdio: ["ignore", log, log, ...handedOver],
      detached: true,
      windowsHide: true,
    });
  } finally {
    for (const descriptor of [log, ...handedOver]) closeSync(descriptor);
  }
}
