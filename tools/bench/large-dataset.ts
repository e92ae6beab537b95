import { join } from "node:path";
import { db } from "@/db/connection";
import { profileFields } from "@/lib/profiles/compute";
import type { Serving } from "@/test/portal";
import { checkLines } from "./answers";
import { CHARTS, OTHER_CHARTS, timeChart } from "./charts";
import type { Contender } from "./contender";
import { COLUMNS, writeContracts } from "./contracts";
import { datacampOn } from "./datacamp";
import { datasetteIn } from "./datasette";
import { floorOf } from "./floor";
import { inTurn, median, quantile, seconds, watchMemory } from "./measure";
import { counted, jumpingWork, pagingWork, searchWork, type Work } from "./questions";
import { pagesASecond, timeFacet, timePages, timeQuestion, timeQuestions, warmUp } from "./reads";
import { timeReload } from "./reload";
import { settle } from "./settle";
import { printCells, type Row, ratioOf, Table } from "./table";
import { timePagesWhileImporting } from "./while-importing";

export interface Setting {
  server: Serving;
  folder: string;
  records: number;
  /** The command that runs Datasette. */
  datasette?: string;
}

/** Writes the file, and returns how many records each city has. */
async function generate(file: string, records: number, work: Work[]) {
  const cities: Record<string, number> = {};
  function* rows() {
    for (const values of counted(records, work)) {
      const city = String(values[COLUMNS.indexOf("city")]);
      cities[city] = (cities[city] ?? 0) + 1;
      yield values;
    }
  }
  await writeContracts(file, rows());
  return cities;
}

function printGeometricMean(rows: Row[]): void {
  const product = rows.reduce((soFar, row) => soFar * (ratioOf(row) ?? Number.NaN), 1);
  const mean = product ** (1 / rows.length);
  if (mean) printCells("Searches, geometric mean", "", "", "", mean.toFixed(2));
}

export async function measureLargeDataset(setting: Setting): Promise<Row[]> {
  const { server, folder, records, datasette } = setting;
  const serverMegabytes = watchMemory(server.child.pid);
  const [paging, searches, jumps] = [pagingWork(records), searchWork(), jumpingWork(records)];
  const file = join(folder, "contracts.csv");
  const cities = await generate(file, records, [...paging, ...searches, ...jumps]);

  const ours = datacampOn(server);
  const all = [ours, floorOf(records), ...(datasette ? [datasetteIn(folder, datasette)] : [])];
  const ofEach = <Result>(work: (contender: Contender) => Promise<Result>) => inTurn(all, work);
  const table = new Table(`${records.toLocaleString("en")} records`);
  const addWork = async ({ name, questions }: Work) =>
    table.add(name, "ms", ...(await timeQuestions(all, questions)));
  try {
    const loads = await ofEach(async (each) => {
      const times = [await seconds(() => each.load(file)), await seconds(each.prepare)];
      // Flush now, or the next contender would compete with this one's writes for the disk.
      await db().$client`checkpoint`.catch(() => {});
      return times;
    });
    table.add("Load, until searchable", "s", ...loads.map(([load]) => load));
    table.add("Sort indexes and profiles, in the background", "s", loads[0]?.[1]);
    table.add("Disk", "MB", ...(await ofEach(async (each) => each.megabytes?.())));

    await ofEach(warmUp);
    await inTurn(paging, addWork);
    printGeometricMean(await inTurn(searches, addWork));
    table.add("Table page, HTML", "ms", ...(await timePages(all)));
    table.add("The same, 16 connections", "a second", ...(await ofEach(pagesASecond)));
    const download = (each: Contender) =>
      seconds(async () => checkLines(await each.download(), records + 1));
    table.add("Whole dataset as CSV", "s", ...(await ofEach(download)));
    for (const [name, chart] of Object.entries(CHARTS)) {
      table.add(`Chart, ${name}`, "ms", await timeChart(server.url, chart, records));
    }
    const charts = await inTurn(OTHER_CHARTS, (chart) => timeChart(server.url, chart, records));
    table.add("Chart, any other measure and field", "ms", median(charts));
    table.add(`The same, the slowest of ${charts.length}`, "ms", quantile(charts, 1));
    table.add("Facet on `city`", "ms", ...(await timeFacet(all, cities, { uncached: true })));
    table.add("The same, cached", "ms", ...(await timeFacet([ours], cities, { uncached: false })));
  } finally {
    await ofEach((each) => each.stop());
  }

  await settle(profileFields);
  for (const { name, questions } of jumps) {
    const times = await inTurn(questions, (question) => timeQuestion(ours, question));
    table.add(name, "ms", median(times));
    table.add(`${name}, the slowest of ${times.length}`, "ms", quantile(times, 1));
  }
  table.add("Reload by key, 1% changed", "s", await timeReload(file, records));
  const times = await timePagesWhileImporting(ours, server.url, file);
  table.add("Table page during an import, 95th percentile", "ms", quantile(times, 0.95));
  table.add("Peak memory of `datacamp load`", "MB", ours.loadMegabytes());
  table.add("Peak memory of the server", "MB", serverMegabytes());
  return table.rows;
}
