import { Command, Option } from "commander";
import { OPERATOR } from "@/lib/access/actor";
import { DATA_LANGUAGES } from "@/lib/dictionary/types";
import { type ImportOptions, importFile } from "@/lib/import/import-file";
import { openFileArgument } from "../file-argument";
import { withPortal } from "../portal";

async function load(path: string, options: ImportOptions & { json?: boolean }): Promise<void> {
  const source = await openFileArgument(path);
  const result = await withPortal(() => importFile(OPERATOR, source, options));
  console.log(options.json ? JSON.stringify(result) : `Loaded ${result.created} records.`);
}

export function loadCommand(): Command {
  return new Command("load")
    .description("import a file, creating the dataset and its fields if it does not exist")
    .argument("<file>", "a CSV file; - is standard input")
    .requiredOption("--dataset <identifier>", "the dataset to fill or create")
    .option("--title <text>", "title of a new dataset")
    .addOption(new Option("--language <code>", "language of the data").choices(DATA_LANGUAGES))
    .option("--publish", "publish the records, and a new dataset")
    .option("--json", "print the result as JSON")
    .action(load);
}
