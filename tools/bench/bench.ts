// `npm run bench`: measures the production build through HTTP, on portals of its own on loopback.
import { join } from "node:path";
import { Command } from "commander";
import { forgetPortalSettings } from "@/test/clean-environment";
import { type Serving, serve, temporaryFolder } from "@/test/portal";
import { withPortal } from "../portal";
import { measureLargeDataset } from "./large-dataset";
import { measureManyDatasets } from "./many-datasets";
import { report } from "./measure";

async function onNewPortal(
  work: (server: Serving, folder: string) => Promise<void>,
): Promise<void> {
  const folder = temporaryFolder();
  forgetPortalSettings();
  process.env.DATACAMP_DATA_DIR = join(folder.path, "portal");
  const server = await serve({ DATACAMP_RATE_LIMIT: "0" });
  try {
    await withPortal(() => work(server, folder.path));
  } finally {
    await server.stop();
    folder.remove();
  }
}

const program = new Command("npm run bench --")
  .option("--records <count>", "of the large dataset, a multiple of 10,000", "1000000")
  .parse(process.argv.slice(3), { from: "user" });
const records = Number(program.opts().records);
if (!(records > 0 && records % 10_000 === 0))
  program.error("--records must be a multiple of 10000.");

report("Work", `${records.toLocaleString("en")} records`);
report("---", "---");
await onNewPortal((server, folder) => measureLargeDataset(server, folder, records));
await onNewPortal(measureManyDatasets);
