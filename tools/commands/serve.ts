import { Command, InvalidArgumentError } from "commander";
import { issueSetupLink, SETUP_HOURS } from "@/lib/accounts/setup";
import { installSamples } from "@/lib/samples/install";
import { openPortal, type Portal } from "../portal";
import { listen } from "../server/http";
import { startJobProcess } from "../server/job-process";
import { builtConfig, loadSite } from "../server/site";
import { stopSignal, whenAborted } from "../stop-signal";

interface ServeOptions {
  port: number;
  host: string;
  samples?: boolean;
  jobs: boolean;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535.");
}

async function greeting(url: string): Promise<string> {
  const ready = `Datacamp is ready at ${url}`;
  const link = await issueSetupLink();
  if (!link) return ready;
  return `${ready}\nCreate its first super-user with this link, which works once, for ${SETUP_HOURS} hours:\n  ${link}`;
}

async function serve({ port, host, samples, jobs }: ServeOptions): Promise<void> {
  const config = builtConfig();
  const { signal } = stopSignal();
  // First, so that a taken port is reported before anything is started or created.
  const listener = await listen(host, port);
  process.env.DATACAMP_BASE_URL ||= listener.url;
  let portal: Portal | undefined;
  let stopJobs: (() => Promise<void>) | undefined;
  try {
    portal = await openPortal();
    if (samples && (await installSamples())) console.error("Added made-up sample datasets");
    listener.answerWith(await loadSite(config, listener.port));
    if (!signal.aborted) console.log(await greeting(listener.url));
    if (jobs) stopJobs = startJobProcess().stop;
    await whenAborted(signal);
  } finally {
    await Promise.all([listener.close(), stopJobs?.()]);
    await portal?.close();
  }
  // Next keeps timers of its own.
  process.exit();
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("start the database if it is embedded, migrate, serve the site and run jobs")
    .option("--port <number>", "port to listen on; 0 takes any free one", parsePort, 3000)
    .option("--host <address>", "address to listen on; 0.0.0.0 is all", "127.0.0.1")
    .option("--samples", "fill a brand-new portal with made-up datasets")
    .option("--no-jobs", "leave background jobs to “datacamp worker”")
    .action(serve);
}
