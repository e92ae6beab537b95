// Turns a file's columns and a mapping into an import plan: the field, type and spelling of each
// column, the fields to create, and the warnings to show.

import { Refusal } from "@/lib/base/errors/refusal";
import { isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { unitDoubts } from "@/lib/model/values/column/units";
import type { Spelling } from "@/lib/model/values/parse";
import type { FieldType } from "@/lib/model/values/types";
import { suitsUnit, unitOfField } from "@/lib/model/values/units";
import { currencyInTitle } from "../read/amounts";
import type { Analysis, Column } from "../read/analysis";
import { quotable } from "../read/grid";
import { type Warning, warning } from "../read/settings";
import {
  foldName,
  guessMapping,
  type MappedField,
  type Mapping,
  type NewField,
  newFieldFor,
} from "./mapping";

export const UNKNOWN_COLUMNS = ["refuse", "skip", "add"] as const;

export interface MappingOptions {
  /** Columns that it leaves out are matched with the remaining fields by their headers. */
  mapping?: Mapping | undefined;
  /**
   * What to do with a column that no field matches. A dataset without fields always gets new ones.
   */
  unknownColumns?: (typeof UNKNOWN_COLUMNS)[number] | undefined;
  /** With a key the file may lack a required field, until it turns out to add a record. */
  key?: string[] | undefined;
}

export interface PlannedColumn {
  index: number;
  field: string;
  type: FieldType;
  required: boolean;
  spelling: Spelling;
}

/** What an import will do with each column. */
export interface ImportPlan {
  columns: PlannedColumn[];
  newFields: NewField[];
  warnings: Warning[];
}

const NAMES_IN_A_WARNING = 5;

export const nameOf = ({ title, index }: Column): string => quotable(title) || String(index + 1);

/**
 * Merges warnings of the same kind into one, which has the first column's example and lists the
 * columns' names.
 */
function merge(found: [Column, Warning][]): Warning[] {
  const kindOf = ({ code, params }: Warning) =>
    [code, params.mark, params.order, params.unit, params.examples, params.values].join();
  return [...new Set(found.map(([, each]) => kindOf(each)))].flatMap((kind) => {
    const same = found.filter(([, each]) => kindOf(each) === kind);
    const names = same.slice(0, NAMES_IN_A_WARNING).map(([column]) => nameOf(column));
    if (same.length > names.length) names.push("…");
    const columns = { columns: names.join(", "), count: same.length };
    return same.slice(0, 1).map(([, { code, params }]) => warning(code, { ...params, ...columns }));
  });
}

/** Gives every column a target. */
export function completeMapping(
  columns: Column[],
  fields: readonly MappedField[],
  { mapping = {}, unknownColumns = "refuse" }: MappingOptions,
): { mapping: Mapping; skipped: [Column, Warning][] } {
  const used = Object.values(mapping).map((target) => target && "field" in target && target.field);
  const open = columns.filter(({ index }) => !mapping[index]);
  const free = fields.filter(({ identifier }) => !used.includes(identifier));
  const guessed = guessMapping(open, free);
  const unknown = open.filter(({ index }) => !guessed[index]);
  const policy = fields.length === 0 ? "add" : unknownColumns;
  if (unknown.length > 0 && policy === "refuse") {
    const params = { columns: unknown.map(nameOf).join(", "), count: unknown.length };
    throw new Refusal("invalid", "columns_unknown", { ...params, setting: "unknownColumns" });
  }
  const skipped: [Column, Warning][] = [];
  for (const column of open) {
    const target = guessed[column.index];
    const field = free.find(
      ({ identifier }) => target && "field" in target && target.field === identifier,
    );
    if (field && !isDerived(field)) continue;
    if (field || policy === "skip") {
      guessed[column.index] = { skip: true };
      skipped.push([column, warning(field ? "columns_derived" : "columns_skipped")]);
      continue;
    }
    guessed[column.index] = { create: {} };
  }
  return { mapping: { ...mapping, ...guessed }, skipped };
}

function storedField(fields: readonly MappedField[], identifier: string): MappedField {
  const field = fields.find((each) => each.identifier === identifier);
  if (field && !isDerived(field)) return field;
  const code = field ? "mapping_derived" : "mapping_unknown_field";
  throw new Refusal("invalid", code, { field: identifier });
}

/**
 * The new field for a column. A decimal key becomes text, or item `1.10` would equal item `1.1`. In
 * a key of several fields a decimal is more often an amount, so there it becomes text only if its
 * values look like item numbers.
 */
function plannedField(
  column: Column,
  given: Partial<NewField>,
  taken: string[],
  key: string[] = [],
): NewField {
  const field = newFieldFor(column, given, taken);
  const hasUnit = field.format === "currency" || field.format === "percentage";
  if (given.type || !fieldType(field.type).hasFraction || hasUnit) return field;
  const names = [field.identifier, field.title].map(foldName);
  const isKey = key.some((name) => names.includes(foldName(name)));
  const isLabel = isKey && (key.length === 1 || column.numbersItems);
  return isLabel ? newFieldFor(column, { ...given, type: "string" }, taken) : field;
}

/** The warnings for a column that goes to an existing number field. */
function numberWarnings({ title, units, warnings }: Column, field: MappedField): Warning[] {
  const doubts: Warning[] = unitDoubts(units, field);
  const [unit, written] = [unitOfField(field), currencyInTitle(title)];
  if (unit && written && units.written.length === 0 && !suitsUnit(written, unit)) {
    doubts.push(warning("unit_in_title", { written, unit }));
  }
  // If the field has a unit, `units_mixed` is dropped: the doubts above already name the wrong
  // values.
  return [...doubts, ...warnings.number.filter(({ code }) => !unit || code !== "units_mixed")];
}

/** `fields` are the dataset's fields that the actor sees. A new dataset has none. */
export function planImport(
  analysis: Analysis,
  fields: readonly MappedField[] = [],
  options: MappingOptions = {},
): ImportPlan {
  const { mapping, skipped: found } = completeMapping(analysis.columns, fields, options);
  const plan: ImportPlan = { columns: [], newFields: [], warnings: [...analysis.warnings] };
  for (const column of analysis.columns) {
    const { index, decimal, dateOrder, warnings } = column;
    const target = mapping[index];
    if (!target || "skip" in target) continue;
    const taken = [...fields, ...plan.newFields].map(({ identifier }) => identifier);
    const goal =
      "create" in target
        ? plannedField(column, target.create, taken, options.key)
        : storedField(fields, target.field);
    const isNew = !("required" in goal);
    const { identifier, type } = goal;
    const required = !isNew && goal.required;
    if (plan.columns.some(({ field }) => field === identifier)) {
      throw new Refusal("invalid", "mapping_repeated", { field: identifier });
    }
    if (isNew) plan.newFields.push(goal);
    const { usesDecimalMark, usesDateOrder } = fieldType(type);
    const spelling = usesDecimalMark ? { decimal } : usesDateOrder ? { dateOrder } : {};
    plan.columns.push({
      index,
      field: identifier,
      type,
      required,
      spelling: { ...spelling, strict: true },
    });
    const own = [
      ...(isNew && type === column.type ? warnings.guess : []),
      ...(usesDecimalMark ? (isNew ? warnings.number : numberWarnings(column, goal)) : []),
      ...(usesDateOrder ? warnings.date : []),
    ];
    found.push(...own.map((each): [Column, Warning] => [column, each]));
  }
  if (plan.columns.length === 0) throw new Refusal("invalid", "mapping_empty");
  const missing = fields.find(
    (each) =>
      each.required &&
      !isDerived(each) &&
      !plan.columns.some(({ field }) => field === each.identifier),
  );
  if (missing && !options.key?.length) {
    throw new Refusal("invalid", "mapping_lacks_required", { field: missing.identifier });
  }
  plan.warnings.push(...merge(found));
  if (analysis.complete && analysis.records === 0) plan.warnings.push(warning("no_records"));
  return plan;
}
