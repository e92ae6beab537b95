import { createHmac } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { packageRoot } from "@/db/package-root";
import { Refusal } from "@/lib/errors/refusal";
import { withApiShortcut } from "./api-shortcut";
import { compress } from "./compression";
import { withFailedPages } from "./failed-pages";
import type { Handler } from "./http";
import { logConsole } from "./request-log";
import { withWholeNotFound } from "./whole-not-found";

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
    // The same on every server of a portal, and unlike the one in the build, known to nobody else.
    NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: createHmac("sha256", String(process.env.DATACAMP_SECRET))
      .update("server actions")
      .digest("base64"),
    // As Next's standalone server does. Compiling next.config.ts again would need the build tools.
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config),
  });
  logConsole();
  const next: typeof import("next").default = createRequire(import.meta.url)("next");
  // Next rewrites loopback addresses to this name, and takes any other for a foreign site.
  const site = next({ dir: packageRoot(), dev: false, hostname: "localhost", port });
  await site.prepare();
  const handle = withApiShortcut(withFailedPages(withWholeNotFound(site.getRequestHandler())));
  return (request, response) => {
    compress(request, response);
    return handle(request, response);
  };
}
