// What a change of type, or its undoing, is announced to do. It is plain data, and is worked out
// only from the records, fields and datasets that the actor may see.
import { type ErrorCode, type Problem, Refusal, type RefusalKind } from "@/lib/base/errors/refusal";
import type { Texts } from "@/lib/base/i18n/texts";
import type { DateOrder, DecimalMark } from "@/lib/model/values/parse";
import type { FieldType, Format, Value } from "@/lib/model/values/types";

export interface Example {
  record: number;
  before: Value;
  after: Value;
  /** Why the value does not fit the new type. */
  problem?: Problem;
}

/** How many records are affected, and the first few as examples. */
export interface Affected {
  count: number;
  examples: Example[];
}

export interface FieldEffects {
  field: string;
  title: Texts;
  type: { from: FieldType; to: FieldType };
  /** Null if the format stays the same. */
  format: { from: Format; to: Format } | null;
  /** Values that keep their meaning, and are only written differently in the new type. */
  rewritten: Affected;
  /**
   * Values that change their meaning. In a stored field, these are times that are converted to UTC.
   */
  altered: Affected;
  /**
   * Values that become empty. In a stored field, these are the ones that do not fit the new type.
   */
  emptied: Affected;
  /** An undo gives the field back what it had, so none of the above is a loss. */
  restored: boolean;
}

export interface NamedField {
  dataset: string;
  field: string;
}

export interface ReferenceEffects {
  from: NamedField;
  to: NamedField;
  /** Published records that would link to nothing. */
  lost: Affected;
  /** Published records that would gain a link, or link to other records. */
  changed: Affected;
}

/** A value that can be read in two ways, in a column that does not show which is meant. */
export interface Question {
  setting: "decimal" | "dateOrder";
  record: number;
  value: string;
  readings: { option: DecimalMark | DateOrder; value: string }[];
}

export interface Effects {
  /**
   * The decimal mark and date order with which the old texts are read. Null where no value depends
   * on it.
   */
  reading: { decimal: DecimalMark | null; order: DateOrder | null };
  /** While a question is open, the counts leave out the values that depend on its answer. */
  question: Question | null;
  own: FieldEffects;
  derived: FieldEffects[];
  references: ReferenceEffects[];
  /** Null unless the field is part of the dataset's key. */
  key: { fields: string[]; colliding: Affected; emptied: number } | null;
  /** The file values of open import conflicts, and how many of them do not fit. */
  conflicts: { count: number; unfit: number };
  /** How many entries of the history hold values of the old type. */
  history: number;
  /** The file's column that the saved mapping sends to the field. */
  column: string | null;
  /** False where the actor lacks a right to see records or fields, which are then not counted. */
  complete: boolean;
  /** Why the change cannot be made as it was asked for. */
  obstacle: Problem | null;
  /**
   * What would be lost: altered and emptied values in all fields, links, and records that would
   * share a key. An undo does not count what it restores.
   */
  losses: Record<"altered" | "emptied" | "links" | "keys", number>;
  /** Something would be lost, so the change needs a confirmation. */
  loses: boolean;
  /** A hash of the effects. A confirmation that carries it is valid only for these effects. */
  fingerprint: string;
}

/** A refusal that tells what the change would have done. */
export class EffectsRefusal extends Refusal {
  constructor(
    kind: RefusalKind,
    code: ErrorCode,
    params: Refusal["params"] | undefined,
    fields: Refusal["fields"],
    readonly effects: Effects,
  ) {
    super(kind, code, params, fields);
  }
}

export function effectsOfRefusal(refusal: Refusal): Effects | undefined {
  return (refusal as Partial<EffectsRefusal>).effects;
}
