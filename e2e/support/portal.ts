import { datacamp, serve, temporaryFolder } from "@/test/portal";

/** Enough to reach a running portal from another process. */
export interface PortalHandle {
  url: string;
  env: Record<string, string>;
  /** What `serve` printed as it started. */
  greeting: string;
}

export interface PortalOptions {
  samples?: boolean;
  env?: Record<string, string>;
  /** Keeps the server's log out of the report, for a test that causes faults. */
  quiet?: boolean;
}

export type Portal = ReturnType<typeof attach>;

export function attach(handle: PortalHandle) {
  /** Runs a `datacamp` command on this portal, and fails unless it succeeds. */
  async function run(args: string[], input?: string | Buffer) {
    const { code, stdout, stderr } = await datacamp(args, handle.env, input);
    if (code !== 0) throw new Error(`datacamp ${args.join(" ")} failed:\n${stderr}`);
    return stdout;
  }
  return {
    ...handle,
    run,
    /** Imports a CSV text. Tests share the portal, so each names a dataset of its own. */
    async load(dataset: string, csv: string | Buffer, flags = ["--publish"]) {
      return JSON.parse(await run(["load", "-", "--dataset", dataset, "--json", ...flags], csv));
    },
  };
}

/** A new portal in a temporary folder. */
export async function createPortal({ samples = false, env: extra, quiet }: PortalOptions = {}) {
  const folder = temporaryFolder();
  // Every test comes from one address, so together they would pass the limit.
  const env = { DATACAMP_RATE_LIMIT: "0", ...extra, DATACAMP_DATA_DIR: folder.path };
  const server = await serve(env, ...(samples ? ["--samples"] : [])).catch((error) => {
    folder.remove();
    throw error;
  });
  if (!quiet) server.child.stderr?.pipe(process.stderr, { end: false });
  const handle: PortalHandle = {
    url: server.url,
    env: { DATACAMP_BASE_URL: server.url, ...env },
    greeting: server.output.stdout + server.output.stderr,
  };
  async function destroy() {
    await server.stop();
    folder.remove();
  }
  return { handle, destroy };
}
