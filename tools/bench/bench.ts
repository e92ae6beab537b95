// `npm run bench`: measures the production build through HTTP, on portals of its own on loopback.
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { forgetPortalSettings } from "@/test/clean-environment";
import { type Serving, serve, temporaryFolder } from "@/test/portal";
import { withPortal } from "../portal";
import { measureLargeDataset } from "./large-dataset";
import { measureManyDatasets } from "./many-datasets";
import { inTurn } from "./measure";
import { printCells, printHead, type Row, withUnit } from "./table";

async function onNewPortal<Result>(
  work: (server: Serving, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = temporaryFolder();
  forgetPortalSettings();
  process.env.DATACAMP_DATA_DIR = join(folder.path, "portal");
  const server = await serve({ DATACAMP_RATE_LIMIT: "0" });
  try {
    return await withPortal(() => work(server, folder.path));
  } finally {
    await server.stop();
    folder.remove();
  }
}

function printGrowth(small: Row[], large: Row[]): void {
  printHead("Growth with the dataset", "Smallest", "Largest", "Times");
  large.forEach(({ name, unit, figures: [after = 0] }, at) => {
    const [before = 0] = small[at]?.figures ?? [];
    printCells(name, withUnit(before, unit), withUnit(after, unit), (after / before).toFixed(1));
  });
}

const program = new Command("npm run bench --")
  .option("--records <counts>", "of the large dataset, multiples of 20,000", "100000,1000000")
  .option("--datasette <command>", "also measure Datasette; needs sqlite-utils on PATH")
  .option("--no-many", "leave out the portal of many datasets")
  .parse(process.argv.slice(3), { from: "user" });
const { records, datasette, many } = program.opts<{
  records: string;
  datasette?: string;
  many: boolean;
}>();
const sizes = records.split(",").filter(Boolean).map(Number);
if (sizes.some((size) => !(size > 0 && size % 20_000 === 0))) {
  program.error("--records takes multiples of 20000, with commas between them.");
}

const machine = `${cpus().length} cores of ${cpus()[0]?.model}`;
console.log(`${machine}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.version}`);
const [smallest, ...larger] = await inTurn(
  sizes.toSorted((a, b) => a - b),
  (size) =>
    onNewPortal((server, folder) =>
      measureLargeDataset({ server, folder, records: size, datasette }),
    ),
);
const largest = larger.at(-1);
if (smallest && largest) printGrowth(smallest, largest);
if (many) await onNewPortal(measureManyDatasets);
