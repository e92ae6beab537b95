// The process that `serve` and `worker` start for background jobs, so that they never hold up a page.
import { closeDatabase } from "@/db/connection";
import { log } from "@/lib/base/log";
import { CHORES, JOB_KINDS } from "@/lib/worker/kinds";
import { startRunner } from "@/lib/worker/runner";
import { stopSignal, whenAborted } from "./stop-signal";

// Exit with the parent: the IPC channel closes even if it is killed. Unfinished work then rolls
// back.
process.on("disconnect", () => process.exit(1));
if (process.send && !process.connected) process.exit(1);

const { signal } = stopSignal();
try {
  const runner = await startRunner(JOB_KINDS, CHORES);
  process.send?.("ready");
  await Promise.race([whenAborted(signal), runner.lost]);
  if (!signal.aborted) process.exit(1);
  await runner.stop();
  await closeDatabase(0);
  process.exit(0);
} catch (err) {
  log.warn({ err }, "The job runner failed");
  process.exit(1);
}
