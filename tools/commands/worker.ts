import { Command } from "commander";
import { openPortal, requireExistingPortal } from "../portal";
import { startJobProcess } from "../server/job-process";
import { stopSignal, whenAborted } from "../stop-signal";

async function work(): Promise<void> {
  requireExistingPortal();
  const { signal } = stopSignal();
  const portal = await openPortal();
  const runner = startJobProcess();
  void runner.ready.then(() => console.log("Datacamp is running jobs"));
  await whenAborted(signal);
  await runner.stop();
  await portal.close();
}

export function workerCommand(): Command {
  return new Command("worker")
    .description("run background jobs and no site, beside “datacamp serve --no-jobs”")
    .action(work);
}
