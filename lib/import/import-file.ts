import { Readable } from "node:stream";
import { parse } from "csv-parse";
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { type Actor, requireRight } from "@/lib/access/actor";
import { createDataset } from "@/lib/dictionary/create-dataset";
import { loadDescription } from "@/lib/dictionary/descriptions";
import { suggestIdentifier } from "@/lib/dictionary/identifier";
import { lockDataset } from "@/lib/dictionary/lock";
import type { DataLanguage } from "@/lib/dictionary/types";
import { type Problem, Refusal } from "@/lib/errors/refusal";
import { changeRecords } from "@/lib/records/change";
import { parseValue } from "@/lib/values/parse";
import type { FieldType } from "@/lib/values/types";
import { type FileSource, firstBytes, pieces } from "./source";

export interface ImportOptions {
  /** An identifier that no dataset has yet creates one. */
  dataset: string;
  title?: string | undefined;
  language?: DataLanguage | undefined;
  /** Publishes the records, and a dataset that is created. */
  publish?: boolean | undefined;
}

export interface ImportResult {
  /** Of the batch. */
  id: number;
  created: number;
  updated: number;
  unchanged: number;
  rejected: number;
  warnings: Problem[];
}

const GUESSES: FieldType[] = ["integer", "decimal", "date", "datetime", "string", "text"];

/** Imports a file as one batch, all or nothing. */
export async function importFile(
  actor: Actor,
  source: FileSource,
  { dataset, title = dataset, language, publish = false }: ImportOptions,
): Promise<ImportResult> {
  requireRight(actor, "import_from_file");
  if (publish) requireRight(actor, "edit_record_metadata");
  const delimiter = /^[^\n,]*;/.test(String(await firstBytes(source, 4096))) ? ";" : ",";
  const rows = (from: number): AsyncIterable<string[]> =>
    Readable.from(pieces(source)).pipe(
      parse({ bom: true, delimiter, from, skip_empty_lines: true }),
    );
  let names: string[] | undefined;
  let types: FieldType[][] = [];
  for await (const cells of rows(1)) {
    if (!names) [names, types] = [cells, cells.map(() => GUESSES)];
    else {
      types = types.map((left, at) => {
        const cell = cells[at] ?? "";
        const fitting = /^0\d+$/.test(cell)
          ? left.filter((type) => /string|text/.test(type))
          : left;
        return fitting.filter((type) => "value" in parseValue(type, cell));
      });
    }
  }
  const identifiers: string[] = [];
  for (const name of names ?? []) identifiers.push(suggestIdentifier(name, identifiers));
  return transaction(async (tx) => {
    const fresh = !(await loadDescription(tx, dataset));
    const fields = identifiers.map((identifier, at) => ({
      identifier,
      title: names?.[at],
      type: types[at]?.[0],
    }));
    const input = { identifier: dataset, title, language, published: publish, fields };
    const locked = fresh
      ? await createDataset(actor, input, tx)
      : await lockDataset(tx, actor, dataset, "records");
    const [{ id } = { id: 0 }] = await tx
      .insert(batches)
      .values({ datasetId: locked.view.dataset.id, fileName: source.name, createdBy: actor.userId })
      .returning();
    async function* values() {
      for await (const cells of rows(2)) {
        yield [
          locked.description.fields.map(({ identifier, type }) => {
            const parsed = parseValue(type, cells[identifiers.indexOf(identifier)] ?? "");
            if ("value" in parsed) return parsed.value;
            throw new Refusal("invalid", "invalid_values", {}, { [identifier]: parsed.problem });
          }),
        ];
      }
    }
    const created = await changeRecords(
      tx,
      locked,
      (change) => change.append(values(), publish ? "published" : "new"),
      { batchId: id, fresh },
    );
    await tx.update(batches).set({ createdCount: created }).where(eq(batches.id, id));
    return { id, created, updated: 0, unchanged: 0, rejected: 0, warnings: [] };
  });
}
