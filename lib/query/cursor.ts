// Cursors for keyset pagination. A cursor holds the sort order, and the id and sort key of a page's
// last record.

import { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import { parseValue } from "@/lib/model/values/parse";
import type { Value } from "@/lib/model/values/types";
import type { Order } from "./plan";

/** Text is sorted by this many leading characters, so that a key fits in an index and in a URL. */
export const SORTED_LENGTH = 500;

/** The last record of a page. The next page begins after it, whatever was added meanwhile. */
export interface Position {
  id: number;
  key: Value;
}

const cursorSchema = z.tuple([z.string(), z.int(), z.string().nullable()]);

function orderName({ field, descending }: Order): string {
  return `${descending ? "-" : ""}${field?.identifier ?? ""}`;
}

export function encodeCursor(order: Order, { id, key }: Position): string {
  const isLong = key && order.field && fieldType(order.field.type).isFreeText;
  const kept = isLong ? [...key.slice(0, 2 * SORTED_LENGTH)].slice(0, SORTED_LENGTH).join("") : key;
  return Buffer.from(JSON.stringify([orderName(order), id, kept])).toString("base64url");
}

function fitsOrder({ field }: Order, key: Value): boolean {
  if (key === null) return true;
  if (!field || fieldType(field.type).isFreeText) return !key.includes("\0");
  const parsed = parseValue(field.type, key, { decimal: "." });
  return "value" in parsed && parsed.value === key;
}

export function decodeCursor(order: Order, cursor: string): Position {
  try {
    const [name, id, key] = cursorSchema.parse(
      JSON.parse(Buffer.from(cursor, "base64url").toString()),
    );
    if (name === orderName(order) && fitsOrder(order, key)) return { id, key };
  } catch {
    // Refused below, like a cursor of another order.
  }
  throw new Refusal("bad_argument", "cursor_invalid");
}
