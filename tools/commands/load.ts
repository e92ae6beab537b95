import { appendFile, stat, writeFile } from "node:fs/promises";
import { Command, Option } from "commander";
import { OPERATOR } from "@/lib/access/actor";
import { DATA_LANGUAGES } from "@/lib/dictionary/types";
import { Refusal } from "@/lib/errors/refusal";
import { type ImportOptions, type ImportResult, importFile } from "@/lib/import/import-file";
import { UNKNOWN_COLUMNS } from "@/lib/import/plan";
import type { ReadSettings } from "@/lib/import/read/settings";
import { rejectedCsv } from "@/lib/import/rejected-csv";
import { openFileArgument } from "../file-argument";
import { withPortal } from "../portal";
import { progressBar } from "../progress-bar";
import {
  explainingFlags,
  printBadValues,
  printWarnings,
  warningsAsJson,
  withReadFlags,
} from "../read-flags";

type LoadFlags = ImportOptions & ReadSettings & { json?: boolean; rejected?: string };

const ADVICE =
  " Nothing was imported. --skip-invalid imports the other rows, and --rejected FILE saves these.";

async function rejectedSink(path: string, input: string): Promise<ImportOptions["onRejected"]> {
  const [ours, theirs] = await Promise.all([path, input].map((it) => stat(it).catch(() => {})));
  if (ours && ours.ino === theirs?.ino && ours.dev === theirs.dev) {
    throw new Refusal("bad_argument", "rejected_is_input");
  }
  // Emptied first, so that the rows of an earlier run are not taken for this one's.
  await writeFile(path, "");
  let batches = 0;
  return (rows, analysis) => appendFile(path, rejectedCsv(rows, analysis, batches++ === 0));
}

function report({ badValues, ...result }: ImportResult, flags: LoadFlags): void {
  const { id, created, rejected, warnings } = result;
  printBadValues(badValues);
  if (flags.json) {
    console.log(JSON.stringify({ ...result, warnings: warningsAsJson(warnings) }));
    return;
  }
  printWarnings(warnings);
  const counted = (count: number, noun: string) =>
    `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const sentences = [
    `${flags.publish ? "Published" : "Loaded"} ${counted(created, "record")} in ${flags.dataset} as batch ${id}.`,
    rejected > 0 && `Left out ${counted(rejected, "row")}.`,
    !flags.publish && created > 0 && "Visitors see the records once they are published.",
  ];
  console.log(sentences.filter(Boolean).join(" "));
}

async function load(path: string, flags: LoadFlags): Promise<void> {
  const source = await openFileArgument(path);
  const onRejected = flags.rejected ? await rejectedSink(flags.rejected, path) : undefined;
  const bar = progressBar("indexing");
  const options = { ...flags, settings: flags, onRejected, onProgress: bar.show };
  const result = await withPortal((signal) =>
    importFile(OPERATOR, source, { ...options, signal }),
  ).finally(bar.clear);
  report(result, flags);
}

export function loadCommand(): Command {
  const command = new Command("load")
    .description("import a file, creating the dataset and its fields if it does not exist")
    .requiredOption("--dataset <identifier>", "the dataset to fill or create")
    .option("--title <text>", "title of a new dataset")
    .addOption(
      new Option("--language <code>", "language of a new dataset's data").choices(DATA_LANGUAGES),
    )
    .option("--publish", "publish the records, and a new dataset")
    .addOption(
      new Option("--unknown-columns <action>", "for columns that match no field")
        .choices(UNKNOWN_COLUMNS)
        .default("refuse"),
    )
    .option("--skip-invalid", "import the good rows even if others do not fit")
    .option("--rejected <file>", "save the rows that do not fit as a CSV to fix")
    .option("--json", "print the result as JSON");
  return withReadFlags(command).action((path: string, flags: LoadFlags) =>
    explainingFlags(() => load(path, flags), ADVICE),
  );
}
