import { createHash } from "node:crypto";
import type { Transaction } from "@/db/connection";
import type { Problem } from "@/lib/base/errors/refusal";
import { withTrialDeriver } from "@/lib/datastore/derive";
import { columnName, scanTable } from "@/lib/datastore/sql";
import type { PendingValues } from "@/lib/datastore/write";
import { type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { readDate } from "@/lib/model/notation/parse-date";
import type { Status } from "@/lib/model/record";
import { convertValue, isSameValue } from "@/lib/model/values/convert";
import { withoutTrailingZeros } from "@/lib/model/values/equivalents";
import { DECIMAL_MARKS } from "@/lib/model/values/parse";
import type { FieldType, Value } from "@/lib/model/values/types";
import { shortened } from "@/lib/query/excerpt";
import { dependentsOf } from "../fields/expressions";
import type { LockedDataset } from "../lock";
import type { Affected, Example, FieldEffects, Question } from "./effects";
import type { TypePlan } from "./plan";

const MOST_EXAMPLES = 5;
const SHOWN_LENGTH = 60;

export function shownExample({ before, after, ...rest }: Example): Example {
  const shown = (value: Value) => value && shortened(value, SHOWN_LENGTH);
  return { ...rest, before: shown(before), after: shown(after) };
}

function count(affected: Affected, example: Example): void {
  if (++affected.count <= MOST_EXAMPLES) affected.examples.push(shownExample(example));
}

/** What to ask about a value that could not be converted, if the reason is that it is ambiguous. */
export function questionAbout(record: number, value: string, { code }: Problem): Question | null {
  const isMark = code === "value_number_ambiguous";
  if (!isMark && code !== "value_date_ambiguous") return null;
  const readings = isMark
    ? DECIMAL_MARKS.map((option) => {
        const read = convertValue(value, "string", "decimal", { decimal: option });
        return { option, value: withoutTrailingZeros(("value" in read && read.value) || "") };
      })
    : (["dmy", "mdy"] as const).map((option) => ({
        option,
        value: readDate(value.trim())?.[option] ?? "",
      }));
  const setting = isMark ? "decimal" : "dateOrder";
  return { setting, record, value: shortened(value, SHOWN_LENGTH), readings };
}

function noEffects(field: Field, { typings, restored }: TypePlan): FieldEffects {
  const { type, format } = typings.get(field.id) ?? field;
  const none = (): Affected => ({ count: 0, examples: [] });
  return {
    field: field.identifier,
    title: field.title,
    type: { from: field.type, to: type },
    format: format === field.format ? null : { from: field.format, to: format },
    rewritten: none(),
    altered: none(),
    emptied: none(),
    restored: restored.has(field.id),
  };
}

export interface ComparedValues {
  own: FieldEffects;
  derived: FieldEffects[];
  question: Question | null;
  /** Some value does not fit in a record that the actor may not see. */
  unseenMisfit: boolean;
  /** A hash of every value that is altered or emptied, not only of the examples. */
  digest: string;
}

/** The fields to read from the table: those that change, and what the derived ones are computed from. */
async function withInputs(all: readonly Field[], changed: readonly Field[]): Promise<Field[]> {
  const needed = [...changed];
  for (const field of all.filter((each) => !changed.includes(each))) {
    if ((await dependentsOf(changed, field)).length > 0) needed.push(field);
  }
  return needed;
}

function movesToUtc(before: Value, from: FieldType, to: FieldType): boolean {
  return (
    fieldType(from).isFreeText &&
    fieldType(to).hasTime &&
    Boolean(readDate(before?.trim() ?? "")?.offset)
  );
}

/**
 * Converts every value and computes the derived ones again, without storing any. Those that would
 * differ are counted, and are added to `pending`.
 */
export async function compareValues(
  tx: Transaction,
  { description, view }: LockedDataset,
  plan: TypePlan,
  pending: PendingValues,
  signal?: AbortSignal,
): Promise<ComparedValues> {
  const { dataset } = description;
  const isSeen = ({ id }: Field) => view.fields.some((each) => each.id === id);
  const dependents = description.fields.filter(
    (each) => each.id !== plan.field.id && plan.typings.has(each.id) && isSeen(each),
  );
  const changed = [plan.field, ...dependents];
  const fields = await withInputs(description.fields, changed);
  const own = noEffects(plan.field, plan);
  const derived = dependents.map((field) => noEffects(field, plan));
  const effects = [own, ...derived];
  const digest = createHash("sha256");
  let question: Question | null = null;
  let unseenMisfit = false;

  function tally(place: number, example: Example): void {
    const { before, after } = example;
    const { type, rewritten, altered, emptied } = effects[place] as FieldEffects;
    const isSame = isDerived(fields[place] as Field)
      ? isSameValue(before, type.from, after, type.to, plan.spelling)
      : !movesToUtc(before, type.from, type.to);
    if (after !== null && isSame) {
      count(rewritten, example);
    } else {
      count(after === null ? emptied : altered, example);
      digest.update(JSON.stringify([place, example]));
    }
  }

  const retyped = fields.map((field) => ({ ...field, ...plan.typings.get(field.id) }));
  const names = ["_status", ...fields.map((field) => columnName(field.identifier))];
  await withTrialDeriver(tx, { ...description, fields: retyped }, async (derive) => {
    for await (const rows of scanTable(tx, dataset, names)) {
      signal?.throwIfAborted();
      const old = rows.map((row) => row.splice(2));
      const ids = rows.map(([id]) => Number(id));
      const results = await plan.convert?.(
        ids.map((recordId, at) => ({ recordId, value: old[at]?.[0] ?? null })),
      );
      const converted = old.map((values, at) => {
        const result = results?.[at];
        return result ? values.with(0, "value" in result ? result.value : null) : values;
      });
      const now = derive ? await derive(converted) : converted;
      for (const [place, field] of changed.entries()) {
        const differing: [number, Value][] = [];
        for (const [at, record] of ids.entries()) {
          const [before, after] = [old[at]?.[place] ?? null, now[at]?.[place] ?? null];
          if (before === after) continue;
          differing.push([record, after]);
          const result = results?.[at];
          const problem = result && "problem" in result ? result.problem : undefined;
          if (!view.statuses.includes(rows[at]?.[1] as Status)) {
            unseenMisfit ||= problem !== undefined;
            continue;
          }
          const asked = problem && questionAbout(record, old[at]?.[0] ?? "", problem);
          if (asked) question ??= asked;
          else tally(place, { record, before, after, ...(place === 0 && problem && { problem }) });
        }
        await pending.add(field, differing);
      }
    }
  });
  await pending.analyze();
  return { own, derived, question, unseenMisfit, digest: digest.digest("hex") };
}
