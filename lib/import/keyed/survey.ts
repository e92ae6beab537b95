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
import { asStoredNow, editedByHand, sameKeyPart, standing } from "./corrections";
import { correctionIn, Decision, type Known } from "./decide";
import { keyDoubts } from "./key-doubts";
import { type Sight, sightOf } from "./sight";

const RECORDS_IN_A_STEP = 1000;

export interface Surveyed {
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
  /** Of all records. Only those of `sight` are told. */
  counts: PairCounts;
  sight: Sight;
  /** About keys that may have found the wrong record. */
  doubts: Warning[];
}

async function withPast({ tx, locked }: Surveyed, rows: StoredRow[]): Promise<Known[]> {
  const { dataset } = locked.description;
  const ids = rows.map(({ id }) => id);
  const logs = await readLogs(tx, dataset, ids);
  const conflicts = await readConflicts(tx, dataset, ids);
  return rows.map((row) => ({
    row,
    log: standing(logs.get(row.id) ?? []),
    conflicts: conflicts.get(row.id) ?? [],
  }));
}

/** The file goes on with the key that an editor has corrected, and means the same record by it. */
async function matchCorrectedKeys(on: Surveyed, pairs: Pairs): Promise<void> {
  const { description } = on.locked;
  const ids = await pairs.unmatchedAmong(editedByHand(description.dataset, on.key));
  const former = [];
  for (let done = 0; done < ids.length; done += RECORDS_IN_A_STEP) {
    const rows = await readRows(on.tx, description, ids.slice(done, done + RECORDS_IN_A_STEP));
    for (const known of await withPast(on, rows)) {
      const key = on.key.map((field) => {
        const correction = correctionIn(known, field);
        const now = known.row.values[description.fields.indexOf(field)];
        return (correction ? asStoredNow(field, correction.original) : now) ?? null;
      });
      former.push({ id: known.row.id, key });
    }
  }
  await pairs.matchFormerKeys(former);
}

const listed = (ids: number[]) => ids.map((id) => `#${id}`).join(", ");

/** Finds each staged row's record. No key of the staged rows may be empty or repeated. */
export async function pairUp(on: Surveyed): Promise<Paired> {
  const pairs = new Pairs(on.tx, on.locked.description, on.staged, on.key);
  await pairs.build();
  const { tie, passedOver } = await pairs.resolveDuplicates();
  if (tie) {
    const named = can(on.locked.view, "view_hidden_records");
    const ids = named ? listed(tie.ids) : "none";
    throw new Refusal("conflict", "key_held_twice", { line: tie.line, ids });
  }
  await matchCorrectedKeys(on, pairs);
  await on.onPaired?.(pairs);
  const counts = await pairs.count();
  const sight = await sightOf(on.tx, on.locked, pairs, counts);
  const lacking = on.locked.view.fields.find(
    (field) =>
      field.required && !isDerived(field) && !on.staged.fields.some(({ id }) => id === field.id),
  );
  if (lacking && sight.counts.added > 0) {
    const params = { field: lacking.identifier, count: sight.counts.added };
    throw new Refusal("invalid", "new_rows_lack_required", params);
  }
  const doubts = await keyDoubts(pairs, on.key, sight);
  if (passedOver && sight.whole) {
    doubts.push(
      warning("keys_look_alike", { count: passedOver.count, ids: listed(passedOver.ids) }),
    );
  }
  return { pairs, counts, sight, doubts };
}

/** For the records that the file has. Those that it plainly leaves as they are never get here. */
export async function* decideMatched(
  on: Surveyed,
  { pairs, counts, sight }: Paired,
  publish: boolean,
): AsyncGenerator<Decision[]> {
  const { description, view } = on.locked;
  const { dataset } = description;
  const { fields } = on.staged;
  const places = fields.map((field) => description.fields.indexOf(field));
  const withHistory = sql`${editedByHand(dataset, fields)} union ${inConflict(dataset)}`;
  const steps = pairs.toReview(publish ? ["suspended", "new"] : ["suspended"], withHistory, counts);
  for await (const step of steps) {
    const given = new Map(step.map(([id, ...values]) => [Number(id), values]));
    const rows = (await on.read([...given.keys()], true)).filter((row) => row.status !== "deleted");
    const decisions = (await withPast(on, rows)).map((known) => {
      const decision = new Decision(known);
      const values = given.get(known.row.id) ?? [];
      for (const [at, field] of fields.entries()) {
        const [place = -1, value = null] = [places[at], values[at]];
        const stored = known.row.values[place] ?? null;
        // A key that only looks the same is no change: the record keeps its own spelling.
        const alike = on.key.includes(field) && sameKeyPart(field, stored, value);
        decision.value(field, place, alike ? stored : value);
      }
      decision.present(view, publish);
      return decision;
    });
    // A refusal would tell how a hidden record differs from the file, so that one is left as it is.
    yield decisions.filter((each) => each.isAllowed(view) || sight.reaches(each.known.row));
  }
}

/** For the records that the file lacks, where those are to be suspended. */
export async function* decideMissing(
  on: Surveyed,
  { pairs, sight }: Paired,
): AsyncGenerator<Decision[]> {
  for await (const ids of pairs.missing()) {
    const rows = (await on.read(ids, false)).filter(sight.reaches);
    yield (await withPast(on, rows)).map((known) => {
      const decision = new Decision(known);
      decision.absent();
      return decision;
    });
  }
}
