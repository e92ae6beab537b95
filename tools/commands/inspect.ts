import { once } from "node:events";
import { Command } from "commander";
import { planImport } from "@/lib/import/mapping/plan";
import { analyseTable, TableScan } from "@/lib/import/read/analysis";
import type { ReadSettings } from "@/lib/import/read/settings";
import { openTable } from "@/lib/import/read/table";
import { Converter, InvalidRows } from "@/lib/import/run/convert";
import { jsonWriterOf } from "@/lib/model/values/json";
import { openFileArgument } from "../file-argument";
import { explainingFlags, printWarnings, warningsAsJson, withReadFlags } from "../read-flags";

type InspectFlags = ReadSettings & { rows?: boolean };

async function print(lines: string[]): Promise<void> {
  if (!process.stdout.write(lines.map((line) => `${line}\n`).join(""))) {
    await once(process.stdout, "drain");
  }
}

async function inspect(path: string, flags: InspectFlags): Promise<void> {
  const table = await openTable(await openFileArgument(path), flags);
  const analysis = await analyseTable(table);
  const plan = planImport(analysis);
  const converter = new Converter(table, plan);
  const writers = plan.columns.map(({ type }) => jsonWriterOf(type));
  if (flags.rows) await print([JSON.stringify(plan.columns.map(({ field }) => field))]);
  for await (const records of new TableScan(table).records()) {
    const { rows } = converter.convert(records);
    if (!flags.rows) continue;
    await print(rows.map((row) => `[${writers.map((write, at) => write(row[at] ?? null))}]`));
  }
  if (flags.rows) printWarnings(plan.warnings);
  else {
    const { format, settings, sheets, language, records } = analysis;
    const summary = {
      format,
      encoding: settings.encoding ?? null,
      delimiter: settings.delimiter ?? null,
      sheet: settings.sheet ?? null,
      sheets,
      header_lines: settings.headerLines,
      title_line: settings.titleLine ?? null,
      identifier_line: settings.identifierLine ?? null,
      language: language ?? null,
      records: records - converter.rejected,
      rejected: converter.rejected,
      columns: analysis.columns.map((column, at) => ({
        column: column.index + 1,
        identifier: column.identifier,
        title: column.title,
        type: column.type,
        format: column.format,
        format_argument: column.formatArgument,
        decimal: plan.columns[at]?.spelling.decimal,
        date_order: plan.columns[at]?.spelling.dateOrder,
      })),
      warnings: warningsAsJson(plan.warnings),
    };
    await print([JSON.stringify(summary, null, 2)]);
  }
  if (converter.rejected > 0) throw new InvalidRows(converter);
}

export function inspectCommand(): Command {
  const command = new Command("inspect")
    .description("print as JSON how a file would be read, without a database")
    .option("--rows", "print the identifiers and then each converted row instead");
  return withReadFlags(command).action((path: string, flags: InspectFlags) =>
    explainingFlags(() => inspect(path, flags)),
  );
}
