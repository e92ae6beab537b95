// A mapping says which field each column of a file goes to. This module guesses one from the
// headers.

import { type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import { fold } from "@/lib/model/text/words";
import type { FieldType, Format } from "@/lib/model/values/types";
import type { Column } from "../read/analysis";

export type MappedField = Pick<
  Field,
  "identifier" | "title" | "type" | "required" | "expression" | "format" | "formatArgument"
>;

export interface NewField {
  identifier: string;
  title: string;
  type: FieldType;
  format?: Format;
  formatArgument?: string;
}

/**
 * Where a column goes: to the field with this identifier, to a new field, or nowhere. What is not
 * said of a new field is guessed from the column.
 */
export type Target = { field: string } | { create: Partial<NewField> } | { skip: true };

/** The target of each column, by the column's `index`. */
export type Mapping = Partial<Record<number, Target>>;

/** `taken` are the identifiers that a guessed one must avoid. */
export function newFieldFor(column: Column, given: Partial<NewField>, taken: string[]): NewField {
  const { type = column.type } = given;
  const keepsFormat =
    type === column.type || (fieldType(type).isQuantity && fieldType(column.type).isQuantity);
  const { format, formatArgument } = keepsFormat && !given.format ? column : given;
  const renamed = given.title && !column.declared;
  const name = renamed ? suggestIdentifier(given.title ?? "") : column.identifier;
  const identifier =
    given.identifier ?? (taken.includes(name) ? suggestIdentifier(name, taken) : name);
  const title = given.title || column.title || column.identifier;
  return { identifier, title, type, format, formatArgument };
}

export const foldName = (name: string): string => fold(name).replace(/[\s_]/g, "");
const bare = (name: string): string => fold(name).replace(/[^\p{L}\p{N}]/gu, "");

const titlesOf = (field: MappedField): string[] => Object.values(field.title);
const alike = (tidy: (name: string) => string) => (column: Column, field: MappedField) =>
  tidy(column.title) !== "" &&
  [field.identifier, ...titlesOf(field)].some((name) => tidy(name) === tidy(column.title));

/**
 * Whether the suggested identifier contains the whole title. One that was shortened, or made from
 * another script, could equally belong to a different column.
 */
function keepsTitle({ title, identifier }: Column): boolean {
  return bare(identifier).includes(bare(title));
}

/**
 * Ways to match a column with a field, strictest first, so that `Share %` and `Share €` each find
 * their own field.
 */
const MATCHES: ((column: Column, field: MappedField) => boolean)[] = [
  (column, field) => column.declared && column.identifier === field.identifier,
  (column, field) => titlesOf(field).includes(column.title),
  alike(foldName),
  alike(bare),
  (column, field) => column.identifier === field.identifier && keepsTitle(column),
];

/**
 * Matches headers with identifiers and titles, whatever their case, accents and spacing. Without a
 * header, as many columns as fields go by position. A column without a match is left out.
 */
export function guessMapping(columns: readonly Column[], fields: readonly MappedField[]): Mapping {
  const mapping: Mapping = {};
  const stored = fields.filter((field) => !isDerived(field));
  if (columns.every(({ title }) => !title)) {
    const byCell = columns.at(-1)?.index === stored.length - 1;
    if (byCell || columns.length === stored.length) {
      columns.forEach(({ index }, at) => {
        mapping[index] = { field: stored[byCell ? index : at]?.identifier ?? "" };
      });
      return mapping;
    }
  }
  const free = new Set(fields);
  for (const matches of MATCHES) {
    for (const column of columns.filter(({ index }) => !mapping[index])) {
      const field = [...free].find((each) => matches(column, each));
      if (!field) continue;
      free.delete(field);
      mapping[column.index] = { field: field.identifier };
    }
  }
  return mapping;
}
