import { stringify } from "csv-stringify/sync";
import { OPERATOR } from "@/lib/access/actor";
import { importFile } from "@/lib/import/import-file";
import { memorySource } from "@/lib/import/source";
import type { Serving } from "@/test/portal";
import { checkSearch } from "./answers";
import { COLUMNS } from "./contracts";
import { counted } from "./large-dataset";
import { report, timeQuestions } from "./measure";
import { globalWork } from "./questions";

const DATASETS = 200;
const RECORDS_IN_EACH = 500;

export async function measureManyDatasets(server: Serving): Promise<void> {
  const work = globalWork();
  const rows = [...counted(DATASETS * RECORDS_IN_EACH, work)];
  for (let number = 1; number <= DATASETS; number++) {
    const file = memorySource("part.csv", stringify([COLUMNS, ...rows.splice(0, RECORDS_IN_EACH)]));
    await importFile(OPERATOR, file, { dataset: `part_${number}`, publish: true });
  }
  for (const { name, questions } of work) {
    const time = await timeQuestions(`${server.url}/api/v1/search`, questions, checkSearch);
    report(`Search of ${DATASETS} datasets, ${name}`, time);
  }
}
