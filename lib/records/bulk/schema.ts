import { z } from "zod";
import { LOCALES, QUALITIES } from "@/db/terms";
import { LIMITS } from "@/lib/base/limits";
import { namedFieldsSchema } from "@/lib/dictionary/reading/named-fields";
import { MOVE_NAMES } from "../transitions";

const bulkAction = z.union([
  z.strictObject({ move: z.enum(MOVE_NAMES) }),
  z.strictObject({ quality: z.enum(QUALITIES) }),
  z.strictObject({ field: z.string(), value: z.string().nullable() }),
]);

const bulkSelection = z.union([
  z.strictObject({ ids: z.array(z.int().positive()).min(1).max(LIMITS.recordsInReply) }),
  z.strictObject({
    /** The query string of a table page, such as `status=new&batch=7`. */
    query: z.string(),
    /** How many records the person agreed to. If another number matches, nothing is changed. */
    count: z.int().nonnegative().optional(),
  }),
]);

export const bulkSchema = z.strictObject({
  dataset: z.union([z.string(), z.int32()]),
  selection: bulkSelection,
  action: bulkAction,
  /** The ids of the fields that the action and the query call by identifier. */
  named: namedFieldsSchema.optional(),
  /** The language in which the value and the query's conditions were typed. */
  locale: z.enum(LOCALES).optional(),
  /** Which reading is meant, if the value is ambiguous like `1,200`. */
  reading: z.string().nullish(),
});

export type BulkAction = z.output<typeof bulkAction>;
export type BulkSelection = z.output<typeof bulkSelection>;
export type BulkRequest = z.output<typeof bulkSchema>;

export const SKIP_REASONS = ["locked", "transition", "missing"] as const;
export type SkipReason = (typeof SKIP_REASONS)[number];

export interface BulkResult {
  changed: number;
  /** Records that were already as the action would make them. */
  unchanged: number;
  /** For each reason, how many records were skipped and the first hundred ids. */
  skipped: Record<SkipReason, { count: number; ids: number[] }>;
}
