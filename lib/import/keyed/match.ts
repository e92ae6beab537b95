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
  /** Gets the rows beside their records, before they are counted. */
  onPaired?: ((pairs: Pairs) => Promise<void>) | undefined;
}

export interface Paired {
  pairs: Pairs;
  /** Of all records. Only those of `visible` are told. */
  counts: PairCounts;
  visible: VisibleRecords;
  /** About keys that may have found the wrong record. */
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

/** The file goes on with the key that an editor has corrected, and means the same record by it. */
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

/** For the records that the file has. Those that it plainly leaves as they are never get here. */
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
        // A key that only looks the same is no change: the record keeps its own spelling.
        const alike = context.key.includes(field) && sameKeyPart(field, stored, value);
        decision.value(field, place, alike ? stored : value);
      }
      decision.present(view, publish);
      return decision;
    });
    // A refusal would tell how a hidden record differs from the file, so that one is left as it is.
    yield decisions.filter((each) => each.isAllowed(view) || visible.includes(each.record.row));
  }
}

/** For the records that the file lacks, where those are to be suspended. */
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
