// Matches staged rows with a dataset's records by key, and yields a decision for each record. The
// real merge and its dry run share this code, so they agree.

import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import type { Staged } from "@/lib/datastore/write";
import { type PairCounts, Pairs, readRows, type StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import { can } from "@/lib/model/access/actor";
import { type Field, isDerived } from "@/lib/model/dataset";
import { readLogs } from "@/lib/records/history/log";
import { type Warning, warning } from "../read/settings";
import { inConflict, readConflicts } from "./conflicts/store";
import { asStoredNow, editedByHand, sameKeyPart, withoutUndone } from "./corrections";
import { correctionIn, Decision, type RecordWithHistory } from "./decide";
import { keyDoubts } from "./key-doubts";
import { type VisibleRecords, visibleRecords } from "./visible-records";

const RECORDS_IN_A_STEP = 1000;

export interface MergeContext {
  tx: Transaction;
  locked: LockedDataset;
  staged: Staged;
  key: readonly Field[];
  /** Reads records, and for a merge locks them. Without `values` it may leave those out. */
  read(ids: number[], values: boolean): Promise<StoredRow[]>;
  /** Called once rows are paired with records, before the pairs are counted. */
  onPaired?: ((pairs: Pairs) => Promise<void>) | undefined;
}

export interface Paired {
  pairs: Pairs;
  /** Counts over all records, hidden ones included. Only `visible.counts` may be reported. */
  counts: PairCounts;
  visible: VisibleRecords;
  /** Warnings about keys that may have matched the wrong record. */
  doubts: Warning[];
}

async function loadHistories(
  { tx, locked }: MergeContext,
  rows: StoredRow[],
): Promise<RecordWithHistory[]> {
  const { dataset } = locked.description;
  const ids = rows.map(({ id }) => id);
  const logs = await readLogs(tx, dataset, ids);
  const conflicts = await readConflicts(tx, dataset, ids);
  return rows.map((row) => ({
    row,
    log: withoutUndone(logs.get(row.id) ?? []),
    conflicts: conflicts.get(row.id) ?? [],
  }));
}

/**
 * Matches records whose key an editor has corrected by their original key, which the publisher's
 * file still uses.
 */
async function matchCorrectedKeys(context: MergeContext, pairs: Pairs): Promise<void> {
  const { description } = context.locked;
  const ids = await pairs.unmatchedAmong(editedByHand(description.dataset, context.key));
  const former = [];
  for (let done = 0; done < ids.length; done += RECORDS_IN_A_STEP) {
    const rows = await readRows(context.tx, description, ids.slice(done, done + RECORDS_IN_A_STEP));
    for (const record of await loadHistories(context, rows)) {
      const key = context.key.map((field) => {
        const correction = correctionIn(record, field);
        const now = record.row.values[description.fields.indexOf(field)];
        return (correction ? asStoredNow(field, correction.original) : now) ?? null;
      });
      former.push({ id: record.row.id, key });
    }
  }
  await pairs.matchFormerKeys(former);
}

const listed = (ids: number[]) => ids.map((id) => `#${id}`).join(", ");

/** Finds each staged row's record. No key of the staged rows may be empty or repeated. */
export async function pairUp(context: MergeContext): Promise<Paired> {
  const pairs = new Pairs(context.tx, context.locked.description, context.staged, context.key);
  await pairs.build();
  const { tie, passedOver } = await pairs.resolveDuplicates();
  if (tie) {
    const named = can(context.locked.view, "view_hidden_records");
    const ids = named ? listed(tie.ids) : "none";
    throw new Refusal("conflict", "key_held_twice", { line: tie.line, ids });
  }
  await matchCorrectedKeys(context, pairs);
  await context.onPaired?.(pairs);
  const counts = await pairs.count();
  const visible = await visibleRecords(context.tx, context.locked, pairs, counts);
  const lacking = context.locked.view.fields.find(
    (field) =>
      field.required &&
      !isDerived(field) &&
      !context.staged.fields.some(({ id }) => id === field.id),
  );
  if (lacking && visible.counts.added > 0) {
    const params = { field: lacking.identifier, count: visible.counts.added };
    throw new Refusal("invalid", "new_rows_lack_required", params);
  }
  const doubts = await keyDoubts(pairs, context.key, visible);
  if (passedOver && visible.all) {
    doubts.push(
      warning("keys_look_alike", { count: passedOver.count, ids: listed(passedOver.ids) }),
    );
  }
  return { pairs, counts, visible, doubts };
}

/**
 * Decisions for the records that are in the file. SQL has already filtered out those that clearly
 * need nothing done.
 */
export async function* decideMatched(
  context: MergeContext,
  { pairs, counts, visible }: Paired,
  publish: boolean,
): AsyncGenerator<Decision[]> {
  const { description, view } = context.locked;
  const { dataset } = description;
  const { fields } = context.staged;
  const places = fields.map((field) => description.fields.indexOf(field));
  const withHistory = sql`${editedByHand(dataset, fields)} union ${inConflict(dataset)}`;
  const steps = pairs.toReview(publish ? ["suspended", "new"] : ["suspended"], withHistory, counts);
  for await (const step of steps) {
    const given = new Map(step.map(([id, ...values]) => [Number(id), values]));
    const rows = (await context.read([...given.keys()], true)).filter(
      (row) => row.status !== "deleted",
    );
    const decisions = (await loadHistories(context, rows)).map((record) => {
      const decision = new Decision(record);
      const values = given.get(record.row.id) ?? [];
      for (const [at, field] of fields.entries()) {
        const [place = -1, value = null] = [places[at], values[at]];
        const stored = record.row.values[place] ?? null;
        // A key that differs only invisibly is no change: the record keeps its own spelling.
        const alike = context.key.includes(field) && sameKeyPart(field, stored, value);
        decision.value(field, place, alike ? stored : value);
      }
      decision.present(view, publish);
      return decision;
    });
    // A hidden record that the actor may not edit is skipped silently, because refusing the import
    // would reveal that it differs from the file.
    yield decisions.filter((each) => each.isAllowed(view) || visible.includes(each.record.row));
  }
}

/** Decisions for the records that are missing from the file, when those are to be suspended. */
export async function* decideMissing(
  context: MergeContext,
  { pairs, visible }: Paired,
): AsyncGenerator<Decision[]> {
  for await (const ids of pairs.missing()) {
    const rows = (await context.read(ids, false)).filter(visible.includes);
    yield (await loadHistories(context, rows)).map((record) => {
      const decision = new Decision(record);
      decision.absent();
      return decision;
    });
  }
}
