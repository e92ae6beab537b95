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

const address = z.object({ dataset: z.int32(), id: z.int(), version: z.int() });
export type Address = z.input<typeof address>;

const texts = z.record(z.string(), z.string());

export const recordFormSchema = z.object({
  dataset: z.int32(),
  /** Absent for a new record. */
  record: address.pick({ id: true }).optional(),
  values: texts,
  /** Which of its readings a typed number or date means, where it has several. */
  readings: z.record(z.string(), z.string().nullish()).optional(),
  /** The id of the field behind each of the values. */
  named: namedFieldsSchema.optional(),
});

export const moveSchema = address.extend({ move: z.enum(MOVE_NAMES) });

export const curationSchema = address.omit({ version: true }).extend({
  _quality: z.enum(QUALITIES),
  /** Absent for somebody who is not told of locks, and so must not lift one unawares. */
  _locked: z.boolean().optional(),
  _validity_date: z.string(),
  /** Which of its readings the date means, if it has several. */
  reading: z.string().nullish(),
});

export const restoreSchema = address.extend({ changeId: z.int() });

export const destroySchema = address.omit({ version: true });
