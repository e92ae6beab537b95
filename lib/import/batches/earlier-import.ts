import { and, eq, inArray, isNull, ne, notInArray } from "drizzle-orm";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { isRefusal } from "@/lib/base/errors/refusal";
import type { Actor } from "@/lib/model/access/actor";
import type { Choices } from "../choices";
import type { InputFile } from "../input-file";
import { kindOfFile } from "../read/file-kind";
import { openWorkbook } from "../read/xlsx/workbook";
import { uploadedFile } from "../uploads/uploads";
import type { Batch } from "./batch";
import { type ImportSummary, STATUS, selectImports } from "./list-imports";

/**
 * At most this many earlier imports of the same file are checked for having read the same sheet.
 */
const IMPORTS_SEARCHED = 200;

/**
 * The name of the sheet that the setting selects. Undefined for a text file or an unknown sheet.
 */
async function sheetName(file: InputFile, wanted?: string): Promise<string | undefined> {
  try {
    if ((await kindOfFile(file)) !== "xlsx") return undefined;
    return (await openWorkbook(file, wanted)).settings.sheet;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/**
 * The latest import of the same file and sheet that the actor sees, unless it failed or was undone.
 */
export async function earlierImport(
  actor: Actor,
  batch: Batch,
  { sheet, datasetId }: { sheet: string | undefined; datasetId?: number },
): Promise<ImportSummary | undefined> {
  const where = and(
    eq(batches.fileHash, batch.fileHash ?? ""),
    ne(batches.id, batch.id),
    isNull(batches.undoneAt),
    notInArray(STATUS, ["draft", "comparing", "failed"]),
    datasetId === undefined ? undefined : eq(batches.datasetId, datasetId),
  );
  const found = await selectImports(db(), actor, { where, limit: IMPORTS_SEARCHED });
  const file = uploadedFile(batch);
  const name = found.length > 0 ? await sheetName(file, sheet) : undefined;
  if (name === undefined) return found[0];
  const ids = found.map(({ id }) => id);
  const stored = await db()
    .select({ id: batches.id, sheet: batches.sheet, choices: batches.choices })
    .from(batches)
    .where(inArray(batches.id, ids));
  for (const earlier of found) {
    const read = stored.find(({ id }) => id === earlier.id);
    // An import that is still running, or is from an earlier release, has stored only the sheet
    // setting and not the sheet's name.
    const { settings } = (read?.choices ?? {}) as Partial<Choices>;
    if ((read?.sheet ?? (await sheetName(file, settings?.sheet))) === name) return earlier;
  }
  return undefined;
}
