// The inputs of comments and favourites, shared by the forms and the functions that act on them.

import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { rowId as id } from "@/lib/base/ids";
import { LIMITS } from "@/lib/base/limits";

const QUERY_LENGTH = 16_000;

/** Counts characters as people do, so that an emoji is one. PostgreSQL cannot store NUL. */
function typed(max: number): z.ZodString {
  return z
    .string()
    .trim()
    .refine(
      (text) => text.length <= 2 * max && [...text].length <= max,
      failsWith("value_too_long", { max }),
    )
    .refine((text) => !/[\0\p{Surrogate}]/u.test(text));
}

const body = typed(LIMITS.commentLength).min(1);
const note = typed(LIMITS.noteLength);

/** A dataset by its id, or one of its records. */
const placeSchema = z.object({ dataset: id, record: z.int().positive().optional() });
export type PlaceInput = z.input<typeof placeSchema>;

export const commentSchema = placeSchema.extend({ body, parent: id.optional() });
export const commentEditSchema = z.object({ id, body });
export const reportSchema = z.object({ id, reason: note });

const VERDICTS = ["hide", "keep", "restore"] as const;
export type Verdict = (typeof VERDICTS)[number];
export const moderationSchema = z.object({ id, verdict: z.enum(VERDICTS) });

/**
 * With `query`, a URL's query string, it saves that search: in the dataset, or in all datasets if
 * none is given.
 */
export const favouriteSchema = placeSchema.partial().extend({
  query: z.string().max(QUERY_LENGTH).optional(),
  note,
});
export type FavouriteInput = z.input<typeof favouriteSchema>;
export const noteSchema = z.object({ id, note });
