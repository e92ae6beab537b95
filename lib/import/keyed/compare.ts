import type { Transaction } from "@/db/connection";
import type { Staged } from "@/lib/datastore/write";
import { readRows, type StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import type { Field } from "@/lib/model/dataset";
import { isText, type Value } from "@/lib/model/values/types";
import { quotable } from "../read/grid";
import type { Warning } from "../read/settings";
import type { Clash, Decision } from "./decide";
import type { MergeOptions } from "./merge";
import { decideMatched, decideMissing, pairUp, type Surveyed } from "./survey";
import { type MergeCounts, Tally } from "./tally";

const SAMPLES = 4;
const VALUES_IN_A_SAMPLE = 6;

/** One record's difference. Values are shortened. */
export interface Sample {
  kind: "new" | "changed" | "missing";
  recordId: number | null;
  key: Value[];
  /** A field's identifier, or `_status`. `held` stays as it is, and becomes a conflict. */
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
  /** Runs last, while the table of pairs still exists. */
  paired(): Promise<void>;
}

const short = (value: Value | undefined): Value => (value ? quotable(value) : null);

/** Both values from just before where they part, so that shortening leaves the difference in. */
function shortPair({ field, before, after }: Clash): { before: Value; after: Value } {
  if (!field || !isText(field.type)) return { before, after };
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
  const read: Surveyed["read"] = (ids, values) =>
    readRows(tx, values ? description : { ...description, fields: [] }, ids);
  const on = { tx, locked, staged, key, read };
  const paired = await pairUp(on);
  const { pairs, counts, sight } = paired;
  const tally = new Tally(view, sight);
  const samples: Sample[] = [];
  const seen = ({ status }: StoredRow) => view.statuses.includes(status);
  const about = ({ id, values }: StoredRow) => ({
    recordId: id,
    key: key.map((field) => short(values[description.fields.indexOf(field)])),
  });
  const changeOf = ({ known, written, conflicts }: Decision): Sample => ({
    kind: "changed",
    ...about(known.row),
    values: [...conflicts, ...written].slice(0, VALUES_IN_A_SAMPLE).map((clash) => ({
      field: clash.field?.identifier ?? "_status",
      ...shortPair(clash),
      held: conflicts.includes(clash),
    })),
  });

  /** The first values beside the key, by which to recognise a record. */
  const glimpse = (valueIn: (field: Field) => Value | undefined): Sample["values"] =>
    staged.fields
      .filter((field) => !key.includes(field) && valueIn(field))
      .slice(0, 2)
      .map((field) => ({
        field: field.identifier,
        ...shortPair({ field, before: null, after: valueIn(field) ?? null }),
        held: false,
      }));

  // A row that these passed over would point to a hidden record with its key.
  for await (const rows of sight.whole ? pairs.added(counts, SAMPLES) : []) {
    for (const row of rows) {
      const valueIn = (field: Field) => row[staged.fields.indexOf(field)];
      const own = key.map(valueIn).map(short);
      samples.push({ kind: "new", recordId: null, key: own, values: glimpse(valueIn) });
    }
  }
  const [changed, clashing]: [Sample[], Sample[]] = [[], []];
  for await (const decisions of decideMatched(on, paired, publish)) {
    signal?.throwIfAborted();
    tally.addMatched(decisions);
    observer?.matched(decisions.filter(({ known }) => seen(known.row)));
    for (const decision of decisions.filter(({ known }) => seen(known.row))) {
      const pile = decision.conflicts.length > 0 ? clashing : changed;
      const differs = decision.conflicts.length + decision.written.length > 0;
      if (differs && pile.length < SAMPLES) pile.push(changeOf(decision));
    }
  }
  samples.push(...changed, ...clashing);
  for await (const decisions of missing === "suspend" ? decideMissing(on, paired) : []) {
    signal?.throwIfAborted();
    tally.addMissing(decisions);
  }
  const missed: number[] = [];
  for await (const ids of pairs.missing(sight.whole ? SAMPLES : undefined)) {
    if (missed.length >= SAMPLES) continue;
    missed.push(...(await read(ids, false)).filter(seen).map(({ id }) => id));
  }
  for (const row of await read(missed.slice(0, SAMPLES), true)) {
    const values = glimpse((field) => row.values[description.fields.indexOf(field)]);
    samples.push({ kind: "missing", ...about(row), values });
  }
  await observer?.paired();
  await pairs.drop();
  return { ...tally.counts, samples, warnings: [...paired.doubts, ...tally.warnings()] };
}
