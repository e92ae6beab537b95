import { Command, InvalidArgumentError } from "commander";
import { warnOfOtherSecrets } from "@/lib/accounts/sign-in/portal-secret";
import { issueSetupLink, SETUP_HOURS } from "@/lib/accounts/sign-in/setup";
import { installSamples } from "@/lib/samples/install";
import { openPortal, type Portal } from "../portal";
import { listen } from "../server/http";
import { startJobProcess } from "../server/job-process";
import { builtConfig, loadSite } from "../server/site";
import { startWebProcesses, warnOfFewConnections } from "../server/web-processes";
import { stopSignal, whenAborted } from "../stop-signal";

const MOST_PROCESSES = 64;

interface ServeOptions {
  port: number;
  host: string;
  samples?: boolean;
  jobs: boolean;
  processes: number;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535.");
}

function parseProcesses(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_PROCESSES) return Number(text);
  throw new InvalidArgumentError(`Give a number from 1 to ${MOST_PROCESSES}.`);
}

async function greeting(url: string): Promise<string> {
  const ready = `Datacamp is ready at ${url}`;
  const link = await issueSetupLink();
  if (!link) return ready;
  return `${ready}\nCreate its first super-user with this link, which works once, for ${SETUP_HOURS} hours:\n  ${link}`;
}

async function serve({ port, host, samples, jobs, processes }: ServeOptions): Promise<void> {
  const config = builtConfig();
  const { signal } = stopSignal();
  // First, so that a taken port is reported before anything is started or created.
  const listener = await listen(host, port);
  process.env.DATACAMP_BASE_URL ||= listener.url;
  let portal: Portal | undefined;
  let stopSite = listener.close;
  let stopJobs: (() => Promise<void>) | undefined;
  try {
    portal = await openPortal();
    await warnOfOtherSecrets();
    if (samples && (await installSamples())) console.error("Added made-up sample datasets");
    // Query before loading the site. On a slow machine, loading can block a new connection until it
    // times out.
    const ready = await greeting(listener.url);
    if (processes === 1) {
      listener.answerWith(await loadSite(config, listener.port));
    } else {
      listener.answerWith(async (_, response) => void response.writeHead(503).end());
      await listener.close();
      await warnOfFewConnections(processes);
      const web = startWebProcesses(processes, host, listener.port);
      stopSite = web.stop;
      await Promise.race([web.ready, whenAborted(signal)]);
    }
    // Not the console, which the site has turned into its log.
    if (!signal.aborted) process.stdout.write(`${ready}\n`);
    if (jobs) stopJobs = startJobProcess().stop;
    await whenAborted(signal);
  } finally {
    await Promise.all([stopSite(), stopJobs?.()]);
    await portal?.close();
  }
  // Exit explicitly, because Next.js's timers would keep the process alive.
  process.exit();
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("start the database if it is embedded, migrate, serve the site and run jobs")
    .option("--port <number>", "port to listen on; 0 takes any free one", parsePort, 3000)
    .option("--host <address>", "address to listen on; 0.0.0.0 is all", "127.0.0.1")
    .option("--samples", "fill a brand-new portal with made-up datasets")
    .option(
      "--processes <number>",
      "how many processes serve the site; one uses one core",
      parseProcesses,
      1,
    )
    .option("--no-jobs", "leave background jobs to “datacamp worker”")
    .action(serve);
}
