// Loads the built Next.js site, and wraps its handler in what the server adds: compression, the
// mounted API reads and the error pages.

import { createHmac } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { packageRoot } from "@/db/package-root";
import { Refusal } from "@/lib/base/errors/refusal";
import { listenForRequestErrors } from "@/lib/base/http/error-page";
import { compress } from "./compression";
import { handleRequestError, withErrorPages } from "./error-pages";
import type { Handler } from "./http";
import { logConsoleOutput, logUncaughtErrors } from "./request-log";

/** The configuration that the site was built with. */
export function builtConfig(): unknown {
  const file = join(packageRoot(), ".next", "required-server-files.json");
  if (!existsSync(file)) {
    throw new Refusal("unavailable", "site_not_built", { folder: packageRoot() });
  }
  return JSON.parse(readFileSync(file, "utf8")).config;
}

/** Loads the production build of the site into this process. */
export async function loadSite(config: unknown, port: number): Promise<Handler> {
  // Left alone, V8 lets garbage grow to four times the live heap, which a long download reaches.
  setFlagsFromString("--heap-growing-percent=50");
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    // Made from the portal's secret, so that all its servers agree. The key in the build is public.
    NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: createHmac("sha256", String(process.env.DATACAMP_SECRET))
      .update("server actions")
      .digest("base64"),
    // As Next's standalone server does. Compiling next.config.ts again would need the build tools.
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config),
  });
  listenForRequestErrors(handleRequestError);
  logConsoleOutput();
  const next: typeof import("next").default = createRequire(import.meta.url)("next");
  const site = next({
    dir: packageRoot(),
    dev: false,
    // Next.js rewrites loopback addresses to this name, and takes any other for a foreign site.
    hostname: "localhost",
    port,
    // Otherwise it also prints each error itself, with the parameters of a failed query in it.
    quiet: true,
  });
  await site.prepare();
  logUncaughtErrors();
  // Imported here, so that commands which serve nothing need not load the API.
  const { withApiMount } = await import("./api-mount");
  const handle = withApiMount(withErrorPages(site.getRequestHandler()));
  return (request, response) => {
    compress(request, response);
    return handle(request, response);
  };
}
