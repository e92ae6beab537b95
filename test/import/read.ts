import { fileInMemory, type InputFile } from "@/lib/import/input-file";
import { planImport } from "@/lib/import/mapping/plan";
import { analyseTable, TableScan } from "@/lib/import/read/analysis";
import type { ReadSettings } from "@/lib/import/read/settings";
import { openTable } from "@/lib/import/read/table";
import { Converter } from "@/lib/import/run/convert";

/** A file as it would be imported into a new dataset. */
export async function read(content: string | Uint8Array | InputFile, settings?: ReadSettings) {
  const isSource = typeof content !== "string" && "read" in content;
  const table = await openTable(isSource ? content : fileInMemory("file", content), settings);
  const analysis = await analyseTable(table);
  const plan = planImport(analysis);
  const converter = new Converter(table, plan);
  const rows = [];
  for await (const records of new TableScan(table).records()) {
    rows.push(...converter.convert(records).rows);
  }
  return {
    ...analysis,
    identifiers: analysis.columns.map(({ identifier }) => identifier),
    types: analysis.columns.map(({ type }) => type),
    rows,
    badValues: converter.badValues,
    warnings: plan.warnings,
    codes: plan.warnings.map(({ code }) => code),
  };
}
