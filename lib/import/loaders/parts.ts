import { and, eq } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { batchParts } from "@/db/schema/loaders";
import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { type LockedDataset, lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { changeRecords } from "@/lib/records/write/change";
import { getSummary } from "../batches/get-import";
import { plannedKey } from "../keyed/key";
import { KeyedConverter } from "../keyed/keyed-converter";
import { withSavedKey } from "../keyed/saved-key";
import type { ImportPlan } from "../mapping/plan";
import { getSavedSettings } from "../mapping/saved-settings";
import type { Table } from "../read/table";
import { isUnitDoubt } from "../run/doubts";
import { withSpooled } from "../uploads/spool";
import type { Upload } from "../uploads/uploads";
import { getLoad, requireOpen } from "./open";
import { badRows, openPart, planPart, recordsOf } from "./read-part";
import { UnitCheck } from "./unit-check";

export type Part = typeof batchParts.$inferSelect;

export interface Receipt extends Part {
  /** The batch had this part already, and nothing was added. */
  repeated: boolean;
}

interface Read {
  table: Table;
  plan: ImportPlan;
  /** The key's fields, which every row must fill. */
  key: Field[];
}

const isPart = (batchId: number, number: number) =>
  and(eq(batchParts.batchId, batchId), eq(batchParts.number, number));

export function partsOf(on: Db, batchId: number): Promise<Part[]> {
  const ofBatch = eq(batchParts.batchId, batchId);
  return on.select().from(batchParts).where(ofBatch).orderBy(batchParts.number);
}

/** The parts of a batch, for anyone who may see the batch. */
export async function listParts(actor: Actor, id: number | string): Promise<Part[]> {
  return partsOf(db(), (await getSummary(db(), actor, id)).id);
}

async function repeatOf(on: Db, id: number, number: number, hash: string) {
  const [part] = await on.select().from(batchParts).where(isPart(id, number));
  if (part && part.hash !== hash) throw new Refusal("conflict", "part_differs", { number });
  return part && { ...part, repeated: true };
}

function store(
  tx: Transaction,
  locked: LockedDataset,
  batchId: number,
  { table, plan, key }: Read,
  units: UnitCheck,
) {
  const identifiers = locked.description.fields.map(({ identifier }) => identifier);
  const converter = new KeyedConverter(table, plan, key, identifiers);
  async function* chunks() {
    for await (const records of recordsOf(table)) {
      units.add(records);
      const { rows } = converter.convert(records);
      if (converter.rejected === 0) yield rows;
    }
    if (converter.rejected > 0) throw badRows(converter);
  }
  return changeRecords(tx, locked, (change) => change.append(chunks(), "loaded"), { batchId });
}

/**
 * Adds a CSV or NDJSON part to the actor's open batch, all or nothing. Sending the same part under
 * the same number again adds nothing.
 */
export async function addPart(
  actor: Actor,
  batch: number | string,
  part: number | string,
  upload: Upload,
): Promise<Receipt> {
  const { id, datasetId, loaderOptions } = await getLoad(actor, batch);
  if (!/^\d{1,6}$/.test(String(part))) throw new Refusal("bad_argument", "part_number_invalid");
  const number = Number(part);
  const limit = { bytes: LIMITS.partBytes, code: "part_too_large" } as const;
  return withSpooled(
    upload,
    async (file, hash) => {
      const earlier = await repeatOf(db(), id, number, hash);
      if (earlier) return earlier;
      const saved = await getSavedSettings(await getView(actor, datasetId));
      const table = await openPart(file, saved, loaderOptions);

      async function add(tx: Transaction): Promise<Receipt> {
        const locked = await lockDataset(tx, actor, datasetId, "records");
        // A shared lock, so that parts are stored in parallel and closing the batch waits for them
        // all.
        await tx.select({ id: batches.id }).from(batches).where(eq(batches.id, id)).for("share");
        requireOpen(await getSummary(tx, actor, id));
        // If the same part is being stored by another request, this insert waits for that one's
        // outcome.
        const [claimed] = await tx
          .insert(batchParts)
          .values({ batchId: id, number, hash })
          .onConflictDoNothing()
          .returning();
        if (!claimed) return (await repeatOf(tx, id, number, hash)) as Receipt;
        const plan = planPart(table, locked.view, saved, loaderOptions);
        const key = plannedKey(locked.view.fields, withSavedKey(loaderOptions, saved).key, plan);
        const sent = locked.view.fields.filter(({ identifier }) =>
          plan.columns.some(({ field }) => field === identifier),
        );
        const units = new UnitCheck(plan, locked.view.fields);
        const outcome = {
          records: await store(tx, locked, id, { table, plan, key }, units),
          fieldIds: sent.map((field) => field.id),
          warnings: [...plan.warnings.filter((each) => !isUnitDoubt(each)), ...units.warnings()],
        };
        await tx.update(batchParts).set(outcome).where(isPart(id, number));
        return { ...claimed, ...outcome, repeated: false };
      }
      return transaction(add, { pool: "bulk" });
    },
    limit,
  );
}
