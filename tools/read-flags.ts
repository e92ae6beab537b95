import { type Command, Option } from "commander";
import { describeProblem } from "@/lib/base/errors/describe";
import { isRefusal, type Problem, Refusal } from "@/lib/base/errors/refusal";
import { type BadValue, InvalidRows } from "@/lib/import/run/convert";
import { DATE_ORDERS, DECIMAL_MARKS } from "@/lib/model/values/parse";

const MOST_PRINTED = 20;

/** The flags that override guesses. Their values are a `ReadSettings`. */
export function withReadFlags(command: Command): Command {
  return command
    .argument("<file>", "a CSV, TSV or xlsx file; - is standard input")
    .option("--encoding <name>", "such as utf-8, utf-16, windows-1250 or iso-8859-2")
    .option("--delimiter <mark>", "one character, or comma, semicolon, tab or pipe")
    .option("--header-lines <count>", "lines above the first record; 0 is no header")
    .option("--title-line <line>", "the header line with the columns' titles")
    .option("--identifier-line <line>", "the header line with the fields' identifiers")
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS))
    .addOption(new Option("--date-order <order>", "of day, month and year").choices(DATE_ORDERS))
    .option("--sheet <name>", "a workbook's sheet, by name or by number from 1")
    .option("--keep-rows", "import rows that look like totals, notes or a second table");
}

const flagOf = (setting: string | number): string =>
  `--${String(setting).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function withFlag(problem: Problem): string {
  const setting = problem.params?.setting;
  const advice = setting === "keepRows" ? "To import such rows, add" : "Set it with";
  return describeProblem(problem) + (setting ? ` ${advice} ${flagOf(setting)}.` : "");
}

export function warningsAsJson(warnings: Problem[]): (Problem & { message: string })[] {
  return warnings.map((warning) => ({ ...warning, message: withFlag(warning) }));
}

export function printWarnings(warnings: Problem[]): void {
  for (const warning of warnings) console.error(`Warning: ${withFlag(warning)}`);
}

export function printBadValues(badValues: BadValue[]): void {
  for (const { line, column, field, value, problem } of badValues.slice(0, MOST_PRINTED)) {
    const place = `line ${line}, column ${column}${field ? ` (${field})` : ""}`;
    console.error(`${place}: “${value}”: ${describeProblem(problem)}`);
  }
  if (badValues.length > MOST_PRINTED) console.error("…");
}

/** Runs a command that reads a file, and rewords its refusals to name the flags to change. */
export async function explainingFlags(work: () => Promise<void>, advice = ""): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const inputs = Object.entries(error.fields);
    if (inputs.length > 0) {
      const named = inputs.map(([input, problem]) => [
        flagOf(input.replace(/^identifier$/, "dataset").replace(/\..*/, "")),
        problem,
      ]);
      throw new Refusal(error.kind, error.code, error.params, Object.fromEntries(named));
    }
    if (error instanceof InvalidRows) printBadValues(error.badValues);
    console.error(`datacamp: ${withFlag(error)}${error instanceof InvalidRows ? advice : ""}`);
    process.exitCode = 1;
  }
}
