import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { vi } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { getImport, ownBatch, rejectedRows } from "@/lib/import/batches/get-import";
import type { Choices } from "@/lib/import/choices";
import { openDraft } from "@/lib/import/uploads/draft";
import { receiveUpload, type Upload } from "@/lib/import/uploads/uploads";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { listing } from "./datasets";

export function uploadOf(content: string | Buffer, name = "file.csv"): Upload {
  return { name, body: [Buffer.from(content)] };
}

/** The import, once no job works on it. */
export function settled(actor: Actor, id: number) {
  return vi.waitFor(
    async () => {
      const found = await getImport(actor, id);
      if (found.status !== "done" && found.status !== "failed") throw new Error(found.status);
      return found;
    },
    { timeout: 60_000, interval: 50 },
  );
}

/** An upload at the wizard's mapping step. Without a dataset it is for a new one. */
export async function draft(actor: Actor, content: string | Buffer, dataset?: string) {
  const id = await receiveUpload(actor, uploadOf(content));
  const datasetId = dataset === undefined ? undefined : (await getView(actor, dataset)).dataset.id;
  await openDraft(actor, id, { datasetId });
  const batch = await ownBatch(actor, id);
  return { id, batch, choices: batch.choices as Choices };
}

export async function valuesOf(dataset: string, query = "status=new") {
  const { records } = await listing(dataset, query, OPERATOR);
  return records.map(({ values }) => Object.values(values));
}

/** The cells of an import's file of rejected rows, header included, as a spreadsheet opens it. */
export async function downloadedRows(actor: Actor, id: number): Promise<string[][]> {
  const csv = await text(await rejectedRows(actor, id));
  const delimiter = csv.includes("_line;") ? ";" : ",";
  return parse(csv, { bom: true, delimiter, relax_column_count: true });
}
