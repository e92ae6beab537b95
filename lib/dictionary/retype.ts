import type { Transaction } from "@/db/connection";
import type { DatasetView } from "@/lib/access/view";
import { columnName } from "@/lib/datastore/names";
import type { RebuildOptions } from "@/lib/datastore/rebuild";
import { scanTable } from "@/lib/datastore/scan";
import { isRefusal, type Problem, Refusal } from "@/lib/errors/refusal";
import type { Status } from "@/lib/records/types";
import { convertValue } from "@/lib/values/convert";
import { shortened } from "@/lib/values/format-excerpt";
import type { Spelling } from "@/lib/values/parse";
import type { FieldType } from "@/lib/values/types";
import { checkExpression, readersOf } from "./expressions";
import type { LockedDataset } from "./lock";
import type { Field } from "./types";

const MOST_EXAMPLES = 5;
const SHOWN_LENGTH = 60;

export interface Retype {
  field: Field;
  type: FieldType;
  spelling: Spelling;
}

/** The values that would not convert, among the records that the actor may see. */
export interface Misfits {
  count: number;
  examples: { recordId: number; value: string; problem: Problem }[];
  /** There are none of those, but there are some among the other records. */
  onlyUnseen: boolean;
}

/** Tries every value of every status. */
export async function findMisfits(
  tx: Transaction,
  view: DatasetView,
  { field, type, spelling }: Retype,
  signal?: AbortSignal,
): Promise<Misfits> {
  const examples: Misfits["examples"] = [];
  let count = 0;
  let unseen = false;
  for await (const rows of scanTable(tx, view.dataset, ["_status", columnName(field.identifier)])) {
    signal?.throwIfAborted();
    for (const [id, status, value] of rows) {
      const converted = value ? convertValue(value, field.type, type, spelling) : undefined;
      if (!value || !converted || "value" in converted) continue;
      if (!view.statuses.includes(status as Status)) unseen = true;
      else if (++count <= MOST_EXAMPLES) {
        examples.push({
          recordId: Number(id),
          value: shortened(value, SHOWN_LENGTH),
          problem: converted.problem,
        });
      }
    }
  }
  return { count, examples, onlyUnseen: unseen && count === 0 };
}

function refuseType(problem: Problem): Refusal {
  return new Refusal("invalid", problem.code, problem.params, { type: problem });
}

/** The conversion of a field all of whose values convert exactly. Otherwise a refusal. */
export async function exactConversion(
  tx: Transaction,
  view: DatasetView,
  retype: Retype,
  signal?: AbortSignal,
): Promise<RebuildOptions["conversion"]> {
  const { count, examples, onlyUnseen } = await findMisfits(tx, view, retype, signal);
  if (onlyUnseen) throw refuseType({ code: "retype_unchecked" });
  if (count > 0) {
    const listed = examples.map(({ recordId, value }) => `"${value}" (#${recordId})`).join(", ");
    throw refuseType({ code: "retype_inexact", params: { count, examples: listed } });
  }
  const { field, type, spelling } = retype;
  function convert(value: string) {
    const converted = convertValue(value, field.type, type, spelling);
    if ("problem" in converted) throw refuseType(converted.problem);
    return converted.value;
  }
  return { field, convert };
}

/** The types that the fields computed from a retyped one get. One that was chosen by hand stays. */
export async function readerTypes(
  tx: Transaction,
  { description: { fields }, view }: LockedDataset,
  { field, type }: Retype,
): Promise<Map<Field, FieldType>> {
  const retyped = fields.map((each) => (each.id === field.id ? { ...each, type } : each));
  const types = new Map<Field, FieldType>();
  for (const reader of await readersOf(fields, field)) {
    const expression = reader.expression ?? "";
    try {
      const inferred = (await checkExpression(tx, fields, expression)).type;
      const chosen = inferred === reader.type ? undefined : reader.type;
      types.set(reader, (await checkExpression(tx, retyped, expression, chosen)).type);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      throw refuseType(blockedBy(view, reader, "retype_breaks_expression"));
    }
  }
  return types;
}

/** Names the derived field that is in the way, unless the actor may not know of it. */
export function blockedBy(view: DatasetView, reader: Field, code: Problem["code"]): Problem {
  const known = view.fields.some(({ id, expression }) => id === reader.id && expression);
  return known ? { code, params: { derived: reader.identifier } } : { code: "field_needed" };
}
