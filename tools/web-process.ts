// One of the processes that `serve --processes` starts. They share the port.
import { closeDatabase } from "@/db/connection";
import { log } from "@/lib/base/log";
import { listen } from "./server/http";
import { builtConfig, loadSite } from "./server/site";
import { stopSignal, whenAborted } from "./stop-signal";

const [host = "", port] = process.argv.slice(2);
const { signal } = stopSignal();
process.stderr.on("error", () => {});
try {
  // First, so that no request is handed to a process that is still loading.
  const site = await loadSite(builtConfig(), Number(port));
  const listener = await listen(host, Number(port));
  listener.answerWith(site);
  process.send?.("ready");
  await whenAborted(signal);
  await listener.close();
  await closeDatabase(0);
  process.exit(0);
} catch (err) {
  log.error({ err }, "A web process failed");
  process.exit(1);
}
