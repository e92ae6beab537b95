import { planImport } from "@/lib/import/mapping/plan";
import { analyseTable, Reading } from "@/lib/import/read/analysis";
import type { ReadSettings } from "@/lib/import/read/settings";
import { openTable } from "@/lib/import/read/table";
import { Converter } from "@/lib/import/run/convert";
import { type FileSource, memorySource } from "@/lib/import/source";

/** A file as it would be imported into a new dataset. */
export async function read(content: string | Uint8Array | FileSource, settings?: ReadSettings) {
  const isSource = typeof content !== "string" && "read" in content;
  const table = await openTable(isSource ? content : memorySource("file", content), settings);
  const analysis = await analyseTable(table);
  const plan = planImport(analysis);
  const converter = new Converter(table, plan);
  const rows = [];
  for await (const records of new Reading(table).records()) {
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
