// Computes field profiles in the background. A profile summarises a field's published values:
// counts, range, most common values and a histogram.

import { and, eq, sql } from "drizzle-orm";
import { type Db, db, transaction } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import { type FieldProfile, fieldProfiles, recordCounts } from "@/db/schema/records";
import { log } from "@/lib/base/log";
import { countInBins, holdTable, summariseValues } from "@/lib/datastore/summarise";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import type { Chore } from "@/lib/jobs/kind";
import { OPERATOR } from "@/lib/model/access/actor";
import { viewOf } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { type Plan, planQuery } from "@/lib/query/plan";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { dateBins, evenBins, growingBins } from "./bins";
import { STAMP } from "./stamp";

/** With this few distinct values, listing them is better than a histogram. */
const FEW_VALUES = 5;
/**
 * If the first bin holds more than this share of the values, equal bins show nothing and
 * logarithmic ones are tried.
 */
const LOPSIDED = 0.7;
/**
 * After this long the list of stale profiles is read again, so that a small dataset does not wait
 * behind a large one.
 */
const ROUND_MILLISECONDS = 1000;

async function profileOf(tx: Db, plan: Plan, field: Field): Promise<FieldProfile> {
  const profile = await summariseValues(tx, plan, field);
  const { range, distinct, filled } = profile;
  if (!range || distinct <= FEW_VALUES) return profile;
  const { isChronological: isDate, hasFraction } = fieldType(field.type);
  const edges = isDate ? dateBins(range) : evenBins(range, !hasFraction);
  if (edges.length < 2) return profile;
  const bins = await countInBins(tx, plan, field, edges);
  const lowest = bins.find(({ from }) => Number(from) >= 0)?.count ?? 0;
  const growing = !isDate && lowest > LOPSIDED * filled ? growingBins(range) : [];
  const logarithmic = growing.length > FEW_VALUES;
  const chosen = logarithmic ? await countInBins(tx, plan, field, growing) : bins;
  return { ...profile, histogram: { bins: chosen, logarithmic } };
}

interface Stale {
  fieldId: number;
  datasetId: number;
  identifier: string;
}

/**
 * Profiles one field per transaction, so that a change of structure never waits long for the table.
 */
async function refresh({ fieldId, datasetId, identifier }: Stale): Promise<void> {
  const fresh = await transaction(
    async (tx) => {
      await holdTable(tx, { identifier });
      await tx.execute(
        sql`select set_config('max_parallel_workers_per_gather', '0', true), set_config('jit', 'off', true)`,
      );
      const description = await loadDescription(tx, datasetId);
      const view = description && viewOf(OPERATOR, description);
      const field = view?.fields.find(({ id }) => id === fieldId);
      if (!field || view?.dataset.identifier !== identifier) return undefined;
      const [row] = await tx
        .select({ stamp: sql<string>`${STAMP}` })
        .from(fields)
        .where(eq(fields.id, fieldId));
      return row && { ...row, profile: await profileOf(tx, planQuery(view, ALL_RECORDS), field) };
    },
    { pool: "bulk", snapshot: true },
  );
  if (!fresh) return;
  await db()
    .insert(fieldProfiles)
    .values({ fieldId, ...fresh })
    .onConflictDoUpdate({ target: fieldProfiles.fieldId, set: fresh });
}

/**
 * The fields whose profile is missing or outdated, smallest dataset first. An emptied dataset is
 * included, so that its old values are erased.
 */
function listStale(): Promise<Stale[]> {
  const published = and(
    eq(recordCounts.datasetId, datasets.id),
    eq(recordCounts.status, "published"),
  );
  return db()
    .select({ fieldId: fields.id, datasetId: datasets.id, identifier: datasets.identifier })
    .from(fields)
    .innerJoin(datasets, eq(datasets.id, fields.datasetId))
    .innerJoin(recordCounts, published)
    .leftJoin(fieldProfiles, eq(fieldProfiles.fieldId, fields.id))
    .where(sql`${fieldProfiles.stamp} is distinct from ${STAMP}`)
    .orderBy(recordCounts.count, datasets.id, fields.position);
}

export const profileFields: Chore = {
  name: "profile_fields",
  schedule: "* * * * *",
  async run(signal) {
    const tried = new Set<number>();
    for (;;) {
      const waiting = (await listStale()).filter(({ fieldId }) => !tried.has(fieldId));
      if (waiting.length === 0) return;
      const end = Date.now() + ROUND_MILLISECONDS;
      for (const stale of waiting) {
        if (signal.aborted) return;
        tried.add(stale.fieldId);
        await refresh(stale).catch((err) =>
          log.info({ err, field: stale.fieldId }, "A profile is left for the next round"),
        );
        if (Date.now() > end) break;
      }
    }
  },
};
