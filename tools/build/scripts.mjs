// The npm scripts that must work in a fresh clone: `node tools/build/scripts.mjs NAME [ARGUMENTS]`.
import { buildCommand, buildSite, bundle } from "./build.mjs";
import { install } from "./install.mjs";
import { runTool } from "./steps.mjs";

const [name, ...args] = process.argv.slice(2);

async function build(options) {
  install();
  await buildCommand(options);
  await buildSite(options);
}

const vitest = (...words) => runTool("vitest/vitest.mjs", ["run", ...words], { stdio: "inherit" });

/** npm passes a signal to the shell that runs this script, which may die without passing it on. */
function stopWithParent() {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, 500).unref();
}

const SCRIPTS = {
  build: () => build({ force: true }),

  async "build:cli"() {
    install();
    await buildCommand({ force: true });
  },

  async prepare() {
    // `npx datacamp` runs this too, and must not rebuild the site under a running server.
    if (process.env.npm_command === "exec") return buildCommand();
    // Unlike an install, packing does not fetch the packages first.
    if (process.env.npm_command === "pack") install();
    await buildCommand();
    await buildSite();
  },

  async start() {
    stopWithParent();
    await build();
    // In this very process, so that signals reach the server.
    process.argv.splice(2, Infinity, "serve", "--samples", ...args);
    await import("../../dist/cli.js");
  },

  async test() {
    await build();
    vitest("--project=!slow");
    runTool("@playwright/test/cli.js", ["test"], { stdio: "inherit" });
  },

  "test:quick"() {
    install();
    process.env.DATACAMP_TEST_QUICK = "1";
    vitest("--project=unit", "--project=database", ...args);
  },

  async "test:slow"() {
    await build();
    vitest("--project=slow", "--no-file-parallelism", ...args);
  },

  async bench() {
    await build();
    await bundle(["tools/bench/bench.ts"], "test-results/bench");
    await import("../../test-results/bench/bench.js");
  },

  async "backup-fixture"() {
    install();
    await bundle(["test/backups/make.ts"], "test-results/fixture");
    await import("../../test-results/fixture/make.js");
  },
};

await SCRIPTS[name]();
