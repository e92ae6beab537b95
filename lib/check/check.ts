// Runs `datacamp check`: finds damage in each dataset, and repairs what can be recomputed.

import { asc, eq, inArray, sql } from "drizzle-orm";
import { db, transaction } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { fieldProfiles } from "@/db/schema/records";
import { reasonOf } from "@/db/startup-error";
import { asRefusal } from "@/lib/base/errors/database";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import type { Finding } from "@/lib/datastore/check";
import {
  checkShape,
  checkStrayTables,
  checkTable,
  repairBeforeRebuild,
} from "@/lib/datastore/check";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import { rewriteRecords } from "@/lib/dictionary/rewrite";
import { type Actor, requireSuperUser } from "@/lib/model/access/actor";

/** Long enough to outlast most imports. */
const REPAIR_LOCK = { lockTimeout: 120_000 };

export interface Damage extends Problem {
  /** Null for what belongs to no dataset. */
  dataset: string | null;
  /**
   * `derived` damage can be repaired, and then is `repaired`. Damage to `stored` data cannot. It
   * also prevents the repair of its dataset's derived damage, which is then `blocked`.
   */
  state: "derived" | "repaired" | "stored" | "blocked";
}

export interface CheckOptions {
  repair?: boolean;
  /** Only this one, by identifier. */
  dataset?: string;
  onDataset?(identifier: string): void;
}

/** Readers and writers of records carry on. Only a change of structure has to wait. */
function inspect(actor: Actor, id: number): Promise<Finding[]> {
  return transaction(async (tx) => {
    const { description } = await lockDataset(tx, actor, id, "records");
    return checkTable(description);
  });
}

function rebuild(actor: Actor, id: number): Promise<void> {
  return transaction(async (tx) => {
    const { description } = await lockDataset(tx, actor, id, "structure", REPAIR_LOCK);
    // A rebuild keeps only the described columns, so it must not run if stored data is damaged too.
    if ((await checkShape(tx, description)).some(({ derived }) => !derived)) {
      throw new Refusal("conflict", "dataset_busy");
    }
    await repairBeforeRebuild(tx, description.dataset);
    await rewriteRecords(tx, description, REPAIR_LOCK);
    // Discard what was computed from the damaged table: the profiles, and, by changing `updatedAt`,
    // the results that running servers have cached.
    const fieldIds = description.fields.map((field) => field.id);
    await tx.delete(fieldProfiles).where(inArray(fieldProfiles.fieldId, fieldIds));
    await tx.update(datasets).set({ updatedAt: sql`clock_timestamp()` }).where(eq(datasets.id, id));
  });
}

async function checkDataset(actor: Actor, id: number, repair: boolean) {
  const found = await inspect(actor, id);
  const isBlocked = found.some(({ derived }) => !derived);
  const as = (state: Damage["state"], findings: Finding[]) =>
    findings.map(({ derived, ...problem }) => ({
      ...problem,
      state: derived ? state : ("stored" as const),
    }));
  if (isBlocked) return as("blocked", found);
  if (!repair || found.length === 0) return as("derived", found);
  await rebuild(actor, id);
  const left = await inspect(actor, id);
  const repaired = found.filter(({ code }) => !left.some((finding) => finding.code === code));
  return [...as("repaired", repaired), ...as("derived", left)];
}

/** Compares every dataset with its description, and all that is derived with the records. */
export async function checkPortal(
  actor: Actor,
  { repair = false, dataset, onDataset }: CheckOptions = {},
): Promise<{ datasets: number; findings: Damage[] }> {
  requireSuperUser(actor);
  const chosen = dataset
    ? [(await getView(actor, dataset)).dataset]
    : await db().select().from(datasets).orderBy(asc(datasets.id));
  const findings: Damage[] = [];
  for (const { id, identifier } of chosen) {
    onDataset?.(identifier);
    const found = await checkDataset(actor, id, repair).catch((error: unknown) => {
      const refusal = asRefusal(error);
      // Destroyed since the list was read.
      if (refusal?.code === "dataset_not_found") return [];
      if (refusal) throw error;
      // One unreadable table must not keep the others from being checked.
      const reason = error instanceof Error ? (error.cause ?? error) : error;
      const params = { reason: reasonOf(reason) };
      return [{ code: "check_failed" as const, params, state: "stored" as const }];
    });
    findings.push(...found.map((each) => ({ dataset: identifier, ...each })));
  }
  for (const { code, params } of dataset ? [] : await checkStrayTables(db())) {
    findings.push({ dataset: null, code, params, state: "stored" });
  }
  return { datasets: chosen.length, findings };
}
