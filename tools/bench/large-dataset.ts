import assert from "node:assert/strict";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { stringify } from "csv-stringify";
import { db } from "@/db/connection";
import { DATACAMP, launch, type Serving } from "@/test/portal";
import { checkListing } from "./answers";
import { COLUMNS, contracts } from "./contracts";
import { report, request, seconds, timeQuestions, watchMemory } from "./measure";
import { readingWork, sampleOf, type Work } from "./questions";

/** The generated rows, counting on the way what each question must find. */
export function* counted(records: number, work: Work[]): Generator<string[]> {
  const questions = work.flatMap((each) => each.questions);
  for (const values of contracts(records)) {
    const sample = sampleOf(values);
    for (const question of questions) question.total += Number(question.counts(sample));
    yield values;
  }
}

async function load(file: string, records: number): Promise<void> {
  const flags = ["--dataset=contracts", "--language=sk", "--publish", "--json"];
  const loading = launch(process.execPath, [DATACAMP, "load", file, ...flags]);
  const memory = watchMemory(loading.child.pid);
  const time = await seconds(() => loading.ended);
  assert.equal(JSON.parse(loading.output.stdout || "{}").created, records, loading.output.stderr);
  report("Load, until searchable", `${time.toFixed(1)} s, ${memory()}`);
}

async function backgroundWork(): Promise<void> {
  while ((await db().$client`select from graphile_worker.jobs`).length > 0) await sleep(200);
}

async function countLines(bytes: AsyncIterable<Buffer | string>): Promise<number> {
  let lines = 0;
  for await (const chunk of bytes) {
    for (let at = chunk.indexOf("\n"); at >= 0; at = chunk.indexOf("\n", at + 1)) lines++;
  }
  return lines;
}

async function download(api: string, records: number): Promise<void> {
  const time = (open: () => Promise<AsyncIterable<Buffer | string>>) =>
    seconds(async () => assert.equal(await countLines(await open()), records + 1));
  const copy = `copy datastore.ds_contracts (_record_id, ${COLUMNS}) to stdout (format csv, header)`;
  const floor = await time(() => db().$client.unsafe(copy).readable());
  const ours = await time(() => request(`${api}/export.csv`));
  const ratio = `${(ours / floor).toFixed(1)} times a bare \`COPY TO\``;
  report("Whole dataset as CSV", `${ours.toFixed(1)} s, ${ratio}`);
}

export async function measureLargeDataset(
  server: Serving,
  folder: string,
  records: number,
): Promise<void> {
  const memory = watchMemory(server.child.pid);
  const work = readingWork(records);
  const file = join(folder, "contracts.csv");
  const csv = stringify({ header: true, columns: [...COLUMNS] });
  await pipeline(counted(records, work), csv, createWriteStream(file));
  await load(file, records);
  report("Sort indexes, in the background", `${(await seconds(backgroundWork)).toFixed(1)} s`);

  const api = `${server.url}/api/v1/datasets/contracts`;
  for (const { name, questions } of work) {
    report(
      name,
      await timeQuestions(`${api}/records`, questions, (body, asked) =>
        checkListing(body, asked, COLUMNS),
      ),
    );
  }
  const page = await timeQuestions(
    `${server.url}/en/datasets/contracts`,
    work[0]?.questions ?? [],
    (html, asked) => {
      const last = 50 * Number(new URLSearchParams(asked.parameters).get("page"));
      assert.ok(html.includes(`Z-${String(last).padStart(8, "0")}`));
    },
  );
  report("First pages as HTML", page);
  await download(api, records);
  report("The server's memory, at its peak", memory());
  const [disk] = await db().$client`
    select (pg_database_size(current_database()) / 1e6)::int as megabytes`;
  report("Disk, with all indexes", `${disk?.megabytes} MB`);
}
