import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, ROOT, runTool, step } from "./steps.mjs";

const SHARED_SOURCES = ["lib", "db", "messages", "tools/build"];

/** These packages have hundreds of small files. Bundling them makes every command start faster. */
const BUNDLED = ["drizzle-orm", "use-intl", "zod"];

function sources(...folders) {
  const settings = readdirSync(ROOT).filter((name) => /\.(ts|mjs|json)$/.test(name));
  return filesUnder(...SHARED_SOURCES, ...folders, ...settings.sort()).filter(
    (file) => !/\.test\.tsx?$|^next-env\.d\.ts$/.test(file),
  );
}

export async function bundle(entryPoints, outdir) {
  const { build } = await import("esbuild");
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  rmSync(join(ROOT, outdir), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.9",
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  }).catch(() => process.exit(1));
}

export function buildCommand({ force } = {}) {
  // tools/server/api-mount.ts imports from app.
  return step({ stamp: "dist/.sources", inputs: sources("tools", "app"), force }, () =>
    bundle(["tools/cli.ts", "tools/job-runner.ts", "tools/web-process.ts"], "dist"),
  );
}

/**
 * Turbopack imports an external package as NAME-HASH, through a link in .next/node_modules.
 * Links do not survive `npm pack`, so the imports get the package's own name back.
 */
function unlinkExternals() {
  const folder = join(ROOT, ".next", "node_modules");
  const inside = (path) => readdirSync(join(folder, path)).map((name) => `${path}/${name}`);
  if (!readdirSync(join(ROOT, ".next")).includes("node_modules")) return;
  const aliases = readdirSync(folder).flatMap((name) => (name[0] === "@" ? inside(name) : [name]));
  for (const file of filesUnder(".next/server").filter((name) => name.endsWith(".js"))) {
    const before = readFileSync(join(ROOT, file), "utf8");
    const after = aliases.reduce(
      (code, alias) => code.replaceAll(alias, alias.replace(/-[0-9a-f]{16}$/, "")),
      before,
    );
    if (after !== before) writeFileSync(join(ROOT, file), after);
  }
  rmSync(folder, { recursive: true });
}

export function buildSite({ force } = {}) {
  const inputs = sources("app", "public", "i18n");
  return step({ stamp: ".next/.sources", inputs, force }, (digest) => {
    console.error("Building the site, which takes a minute or two…");
    const env = {
      ...process.env,
      NODE_ENV: "production",
      NEXT_TELEMETRY_DISABLED: "1",
      // Both are random otherwise, and a form from one machine's build would fail on another's. The
      // key only names the actions: tools/server/site.ts replaces it before anything is encrypted.
      NEXT_BUILD_ID: digest.slice(0, 20),
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: Buffer.alloc(32).toString("base64"),
    };
    // Hide the build's output, whose list of routes would bury the setup link that a first start
    // prints.
    runTool("next/dist/bin/next", ["build"], { env, stdio: ["ignore", "pipe", 2] });
    unlinkExternals();
  });
}
