import assert from "node:assert/strict";
import { stringify } from "csv-stringify/sync";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { OPERATOR } from "@/lib/model/access/actor";
import { profileFields } from "@/lib/profiles/compute";
import type { Serving } from "@/test/portal";
import { COLUMNS, contracts } from "./contracts";
import { json, text } from "./http";
import { inTurn, median, milliseconds } from "./measure";
import { counted, globalWork, type Question } from "./questions";
import { settle } from "./settle";
import { printCells, printHead, withUnit } from "./table";

const SEARCHED = 200;
const RECORDS_IN_EACH = 500;
const CATALOGUED = 1000;

async function publish(number: number, rows: string[][]): Promise<void> {
  const file = fileInMemory("part.csv", stringify([COLUMNS, ...rows]));
  await importFile(OPERATOR, file, { dataset: `part_${number}`, publish: true });
}

function timeSearch({ url }: Serving, { q = "", total }: Question): Promise<number> {
  const sum = ({ data }: { data: { total: number }[] }) =>
    data.reduce((soFar, group) => soFar + group.total, 0);
  return milliseconds(
    () => json(`${url}/api/v1/search?q=${encodeURIComponent(q)}`, sum),
    (found) => assert.equal(found, total),
  );
}

function timeCatalogue({ url }: Serving): Promise<number> {
  return milliseconds(
    () => text(`${url}/en/datasets`),
    (html) => assert.ok(html.includes('/datasets/part_1"')),
  );
}

export async function measureManyDatasets(server: Serving): Promise<void> {
  printHead("Many datasets", "Datacamp");
  const work = globalWork();
  const rows = [...counted(SEARCHED * RECORDS_IN_EACH, work)];
  for (let number = 1; number <= SEARCHED; number++) {
    await publish(number, rows.splice(0, RECORDS_IN_EACH));
  }
  await settle(profileFields);
  for (let step = 0; step < 20; step++) await text(`${server.url}/api/v1/search?q=${2000 + step}`);
  for (const { name, questions } of work) {
    const times = await inTurn(questions, (question) => timeSearch(server, question));
    printCells(`Search of ${SEARCHED} datasets, ${name}`, withUnit(median(times), "ms"));
  }
  for (let number = SEARCHED + 1; number <= CATALOGUED; number++) {
    await publish(number, [...contracts(5)]);
  }
  await settle(profileFields);
  const times = await inTurn(Array.from({ length: 21 }), () => timeCatalogue(server));
  printCells("Catalogue of 1,000 datasets, HTML", withUnit(median(times), "ms"));
}
