import { appendFile, stat, writeFile } from "node:fs/promises";
import { Command, Option } from "commander";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { keyOptionsSchema } from "@/lib/import/keyed/key";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";
import { UNKNOWN_COLUMNS } from "@/lib/import/mapping/plan";
import type { ReadSettings } from "@/lib/import/read/settings";
import { rejectedCsv } from "@/lib/import/rejected/csv";
import { type ImportOptions, type ImportResult, importFile } from "@/lib/import/run/import-file";
import { OPERATOR } from "@/lib/model/access/actor";
import { DATA_LANGUAGES } from "@/lib/model/dataset";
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

export type LoadFlags = Omit<ImportOptions, "key"> &
  ReadSettings & { json?: boolean; rejected?: string; key?: string[] | false };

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

const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function describeUpdate(result: ImportResult, { dataset }: LoadFlags): string {
  const { id, key, created, updated, unchanged, missing, suspended, conflicts } = result;
  const figures = Object.entries({ new: created, changed: updated, unchanged, missing })
    .map(([name, count]) => `${count.toLocaleString("en")} ${name}`)
    .join(", ");
  const sentences = [
    `Updated ${dataset} by ${key.join(" and ")} as batch ${id}: ${figures}.`,
    suspended > 0 && `Suspended ${counted(suspended, "missing record")}.`,
    conflicts > 0 &&
      `Left ${counted(conflicts, "conflict")} for an editor to settle at /datasets/${dataset}/conflicts.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function report({ badValues, ...result }: ImportResult, flags: LoadFlags): void {
  const { id, created, rejected, warnings } = result;
  printBadValues(badValues);
  if (flags.json) {
    const { key, missing, suspended, conflicts, ...plain } = result;
    const keyed = key.length > 0 && { missing, suspended, conflicts };
    console.log(JSON.stringify({ ...plain, ...keyed, warnings: warningsAsJson(warnings) }));
    return;
  }
  printWarnings(warnings);
  const sentences = [
    result.updated + result.unchanged + result.missing > 0
      ? describeUpdate({ ...result, badValues }, flags)
      : `${flags.publish ? "Published" : "Loaded"} ${counted(created, "record")} in ${flags.dataset} as batch ${id}.`,
    rejected > 0 && `Left out ${counted(rejected, "row")}, to mend at /admin/imports/${id}.`,
    !flags.publish && created > 0 && "Visitors see the records once they are published.",
  ];
  console.log(sentences.filter(Boolean).join(" "));
}

type Importer = (options: ImportOptions) => Promise<ImportResult>;

async function load(flags: LoadFlags, run: Importer, path: string): Promise<void> {
  const { key } = validate(keyOptionsSchema, {
    ...flags,
    key: flags.key === false ? [] : flags.key,
  });
  const onRejected = flags.rejected ? await rejectedSink(flags.rejected, path) : undefined;
  const bar = progressBar("indexing");
  const options = { ...flags, key, settings: flags, onRejected, onProgress: bar.show };
  const result = await withPortal((signal) => run({ ...options, signal })).finally(bar.clear);
  report(result, flags);
}

/** For a command with `withLoadFlags` whose rows do not come from a file. */
export function loadAndReport(flags: LoadFlags, run: Importer): Promise<void> {
  return explainingFlags(() => load(flags, run, ""), ADVICE);
}

export function withLoadFlags(command: Command): Command {
  return command
    .requiredOption("--dataset <identifier>", "the dataset to fill or create")
    .option("--title <text>", "title of a new dataset")
    .addOption(
      new Option("--language <code>", "language of a new dataset's data").choices(DATA_LANGUAGES),
    )
    .option("--publish", "publish the records, and a new dataset")
    .option(
      "--key <field>",
      "update the records that have this field's value; repeat it for a key of several fields",
      (field: string, others?: string[] | false) => [...(others || []), field],
    )
    .option("--no-key", "add every row, even if the dataset has a key")
    .addOption(
      new Option("--missing <action>", "for records whose key the file lacks").choices(
        MISSING_RECORDS,
      ),
    )
    .option(
      "--max-withdrawn <share>",
      "refuse a file that would suspend more of the dataset than this, from 0 to 1",
      Number,
    )
    .addOption(
      new Option("--unknown-columns <action>", "for columns that match no field")
        .choices(UNKNOWN_COLUMNS)
        .default("refuse"),
    )
    .option("--skip-invalid", "import the good rows even if others do not fit")
    .option("--rejected <file>", "save the rows that do not fit as a CSV to fix")
    .option("--json", "print the result as JSON");
}

export function loadCommand(): Command {
  const command = withLoadFlags(new Command("load")).description(
    "import a file, creating the dataset and its fields if it does not exist",
  );
  return withReadFlags(command).action((path: string, flags: LoadFlags) =>
    explainingFlags(async () => {
      const file = await openFileArgument(path);
      await load(flags, (options) => importFile(OPERATOR, file, options), path);
    }, ADVICE),
  );
}
