import { z } from "zod";
import { namedFieldsSchema } from "@/lib/dictionary/reading/named-fields";
import { QUALITIES } from "@/lib/model/record";
import { MOVE_NAMES } from "@/lib/records/transitions";

/** react-hook-form passes over a name such as `constructor`, which a field may well have. */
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
  /** Which of its readings a typed number or date means, where it has several. */
  readings: z.record(z.string(), z.string().nullish()).optional(),
  /** The id of the field behind each of the values. */
  named: namedFieldsSchema.optional(),
});

export const moveSchema = recordRef.extend({ move: z.enum(MOVE_NAMES) });

export const curationSchema = recordRef.omit({ version: true }).extend({
  _quality: z.enum(QUALITIES),
  /** Absent for somebody who is not told of locks, and so must not lift one unawares. */
  _locked: z.boolean().optional(),
  _validity_date: z.string(),
  /** Which of its readings the date means, if it has several. */
  reading: z.string().nullish(),
});

export const restoreSchema = recordRef.extend({ changeId: z.int() });

export const destroySchema = recordRef.omit({ version: true });
