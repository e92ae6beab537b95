// Compares staged rows with a dataset's records, and gives counts and examples of what a merge
// would do.

import type { Transaction } from "@/db/connection";
import type { Staged } from "@/lib/datastore/write";
import { readRows, type StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Value } from "@/lib/model/values/types";
import { quotable } from "../read/grid";
import type { Warning } from "../read/settings";
import { MergeCounter, type MergeCounts } from "./counts";
import type { Decision, Difference } from "./decide";
import { decideMatched, decideMissing, type MergeContext, pairUp } from "./match";
import type { MergeOptions } from "./merge";

const SAMPLES = 4;
const VALUES_IN_A_SAMPLE = 6;

/** One record's difference. Values are shortened. */
export interface Sample {
  kind: "new" | "changed" | "missing";
  recordId: number | null;
  key: Value[];
  /**
   * `field` is an identifier or `_status`. A `held` value is not written, and becomes a conflict.
   */
  values: { field: string; before: Value; after: Value; held: boolean }[];
}

export interface Comparison extends MergeCounts {
  samples: Sample[];
  warnings: Warning[];
}

/** For a caller that wants to know more of a comparison than its counts. */
export interface ComparisonObserver {
  /** Gets, in steps, what would be done to the matched records that the actor sees. */
  matched(decisions: Decision[]): void;
  /** Called last, while the temporary table that pairs rows with records still exists. */
  paired(): Promise<void>;
}

const short = (value: Value | undefined): Value => (value ? quotable(value) : null);

/** Shortens two texts, starting just before their first difference so that it stays visible. */
function shortPair({ field, before, after }: Difference): { before: Value; after: Value } {
  if (!field || !fieldType(field.type).canBeLarge) return { before, after };
  const [one, other] = [[...(before ?? "")], [...(after ?? "")]];
  const parting = one.findIndex((letter, at) => letter !== other[at]);
  const from = (parting < 0 ? one.length : parting) - 30;
  if (from <= 0) return { before: short(before), after: short(after) };
  const tail = (letters: string[]) => short(`…${letters.slice(from, from + 100).join("")}`);
  return { before: tail(one), after: tail(other) };
}

/** What `mergeStaged` would do, with the same refusals for lack of a right. It writes nothing. */
export async function compareStaged(
  tx: Transaction,
  locked: LockedDataset,
  staged: Staged,
  { key, missing, publish = false, signal }: MergeOptions,
  observer?: ComparisonObserver,
): Promise<Comparison> {
  const { description, view } = locked;
  const read: MergeContext["read"] = (ids, values) =>
    readRows(tx, values ? description : { ...description, fields: [] }, ids);
  const context = { tx, locked, staged, key, read };
  const paired = await pairUp(context);
  const { pairs, counts, visible } = paired;
  const counter = new MergeCounter(view, visible);
  const samples: Sample[] = [];
  const seen = ({ status }: StoredRow) => view.statuses.includes(status);
  const about = ({ id, values }: StoredRow) => ({
    recordId: id,
    key: key.map((field) => short(values[description.fields.indexOf(field)])),
  });
  const changeOf = ({ record, written, conflicts }: Decision): Sample => ({
    kind: "changed",
    ...about(record.row),
    values: [...conflicts, ...written].slice(0, VALUES_IN_A_SAMPLE).map((difference) => ({
      field: difference.field?.identifier ?? "_status",
      ...shortPair(difference),
      held: conflicts.includes(difference),
    })),
  });

  /** The first two values outside the key, which help a reader to recognise the record. */
  const firstValues = (valueIn: (field: Field) => Value | undefined): Sample["values"] =>
    staged.fields
      .filter((field) => !key.includes(field) && valueIn(field))
      .slice(0, 2)
      .map((field) => ({
        field: field.identifier,
        ...shortPair({ field, before: null, after: valueIn(field) ?? null }),
        held: false,
      }));

  // New rows are sampled only for an actor who sees all records. Otherwise a row that is absent
  // from the samples would reveal a hidden record with its key.
  for await (const rows of visible.all ? pairs.added(counts, SAMPLES) : []) {
    for (const row of rows) {
      const valueIn = (field: Field) => row[staged.fields.indexOf(field)];
      const own = key.map(valueIn).map(short);
      samples.push({ kind: "new", recordId: null, key: own, values: firstValues(valueIn) });
    }
  }
  const [changed, conflicting]: [Sample[], Sample[]] = [[], []];
  for await (const decisions of decideMatched(context, paired, publish)) {
    signal?.throwIfAborted();
    counter.addMatched(decisions);
    observer?.matched(decisions.filter(({ record }) => seen(record.row)));
    for (const decision of decisions.filter(({ record }) => seen(record.row))) {
      const list = decision.conflicts.length > 0 ? conflicting : changed;
      const differs = decision.conflicts.length + decision.written.length > 0;
      if (differs && list.length < SAMPLES) list.push(changeOf(decision));
    }
  }
  samples.push(...changed, ...conflicting);
  for await (const decisions of missing === "suspend" ? decideMissing(context, paired) : []) {
    signal?.throwIfAborted();
    counter.addMissing(decisions);
  }
  const missed: number[] = [];
  for await (const ids of pairs.missing(visible.all ? SAMPLES : undefined)) {
    if (missed.length >= SAMPLES) continue;
    missed.push(...(await read(ids, false)).filter(seen).map(({ id }) => id));
  }
  for (const row of await read(missed.slice(0, SAMPLES), true)) {
    const values = firstValues((field) => row.values[description.fields.indexOf(field)]);
    samples.push({ kind: "missing", ...about(row), values });
  }
  await observer?.paired();
  await pairs.drop();
  return { ...counter.counts, samples, warnings: [...paired.doubts, ...counter.warnings()] };
}
