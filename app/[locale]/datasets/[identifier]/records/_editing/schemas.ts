import { z } from "zod";
import { namedFieldsSchema } from "@/lib/dictionary/reading/named-fields";
import { QUALITIES } from "@/lib/model/record";
import { MOVE_NAMES } from "@/lib/records/transitions";

/**
 * Control names get this prefix, because react-hook-form ignores names such as `constructor`, which
 * are valid field identifiers.
 */
export const KEY_PREFIX = "field_";

export function controlName(identifier: string): string {
  return `values.${KEY_PREFIX}${identifier}`;
}

export function readingName(identifier: string): string {
  return `readings.${KEY_PREFIX}${identifier}`;
}

const recordRef = z.object({ dataset: z.int32(), id: z.int(), version: z.int() });
export type RecordRef = z.input<typeof recordRef>;

const texts = z.record(z.string(), z.string());

export const recordFormSchema = z.object({
  dataset: z.int32(),
  /** Absent for a new record. */
  record: recordRef.pick({ id: true }).optional(),
  values: texts,
  /** The chosen meaning of each ambiguous number or date, such as `1,250`. */
  readings: z.record(z.string(), z.string().nullish()).optional(),
  /** The id of the field behind each of the values. */
  named: namedFieldsSchema.optional(),
});

export const moveSchema = recordRef.extend({ move: z.enum(MOVE_NAMES) });

export const curationSchema = recordRef.omit({ version: true }).extend({
  _quality: z.enum(QUALITIES),
  /**
   * Absent for a user who cannot see locks, so that saving does not unlock the record by accident.
   */
  _locked: z.boolean().optional(),
  _validity_date: z.string(),
  /** The chosen meaning of the date, if it is ambiguous. */
  reading: z.string().nullish(),
});

export const restoreSchema = recordRef.extend({ changeId: z.int() });

export const destroySchema = recordRef.omit({ version: true });
