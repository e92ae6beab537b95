import { z } from "zod";
import { invalidValues, type Problem } from "@/lib/base/errors/refusal";
import { type DatasetView, findField } from "@/lib/model/access/view";
import { type Field, isDerived } from "@/lib/model/dataset";
import type { Parsed, Spelling } from "@/lib/model/values/parse";
import { parseGiven } from "@/lib/model/values/parse-typed";
import type { Value } from "@/lib/model/values/types";
import { otherUnitProblem } from "@/lib/model/values/units";

/** Values as they were typed or sent, by field identifier. */
export type GivenValues = Record<string, string | null>;
export const givenValues = z.record(z.string(), z.string().nullable());

/** Values to store, by field id. */
export type NewValues = ReadonlyMap<number, Value>;

export function editableFields(view: DatasetView): Field[] {
  return view.fields.filter((field) => !isDerived(field));
}

function readValue(field: Field, text: string | null, spelling?: Spelling): Parsed {
  if (isDerived(field)) return { problem: { code: "field_derived" } };
  const problem = otherUnitProblem(field, text ?? "");
  if (problem) return { problem };
  const parsed = parseGiven(field.identifier, text ?? "", field, spelling);
  const missing = field.required && "value" in parsed && parsed.value === null;
  return missing ? { problem: { code: "value_required" } } : parsed;
}

/** Reads values, or refuses them field by field. A field outside the view is an unknown one. */
export function readValues(view: DatasetView, given: GivenValues, spelling?: Spelling): NewValues {
  const values = new Map<number, Value>();
  const problems: [string, Problem][] = [];
  for (const [identifier, text] of Object.entries(given)) {
    const field = findField(view, identifier);
    if (!field) {
      problems.push([identifier, { code: "unknown_field", params: { field: identifier } }]);
      continue;
    }
    const parsed = readValue(field, text, spelling);
    if ("problem" in parsed) problems.push([identifier, parsed.problem]);
    else values.set(field.id, parsed.value);
  }
  if (problems.length > 0) throw invalidValues(Object.fromEntries(problems));
  return values;
}

/** A whole row's values with the new ones put in. */
export function withValues(fields: readonly Field[], old: Value[], values: NewValues): Value[] {
  return fields.map(({ id }, index) => (values.has(id) ? values.get(id) : old[index]) ?? null);
}
