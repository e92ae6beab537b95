import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { LIMITS } from "@/lib/base/limits";
import type { Sort } from "@/lib/query/record-query";
import { listOf } from "./action";

const SORT = /^([^\s"]+)"?(?:\s+(asc|desc))?$/i;

/** Parses a `sort` argument such as `a, b desc`. */
export const sorts: z.ZodType<Sort[]> = listOf(z.string())
  .refine(
    (parts) => parts.length <= LIMITS.fields,
    failsWith("too_many_values", { max: LIMITS.fields }),
  )
  .refine((parts) => parts.every((part) => SORT.test(part)), failsWith("sort_invalid"))
  .transform((parts) =>
    parts.map((part) => {
      const [, field = "", direction] = SORT.exec(part) ?? [];
      return { field, descending: direction?.toLowerCase() === "desc" };
    }),
  );

type SortKeys<Item> = Record<string, (item: Item) => string | number>;

/** A `sort` argument that may name only these keys. */
export function sortsBy<Item>(keys: SortKeys<Item>, fallback: string): z.ZodType<Sort[]> {
  const allowed = Object.keys(keys);
  return sorts
    .refine(
      (given) => given.every(({ field }) => allowed.includes(field)),
      failsWith("value_not_allowed", { allowed: allowed.join(", ") }),
    )
    .prefault(fallback);
}

export function sorted<Item>(items: Item[], by: Sort[], keys: SortKeys<Item>): Item[] {
  return items.toSorted((first, second) => {
    for (const { field, descending } of by) {
      const [a = 0, b = 0] = [first, second].map((item) => keys[field]?.(item));
      if (a !== b) return a < b === descending ? 1 : -1;
    }
    return 0;
  });
}

export function slicePage<Item>(items: Item[], offset = 0, limit = items.length): Item[] {
  return items.slice(offset, offset + limit);
}
