import { createHash } from "node:crypto";
import { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import type { FeedPosition } from "@/lib/datastore/read";
import type { Description } from "@/lib/model/dataset";

export interface FeedCursor extends FeedPosition {
  /** The `structureOf` the dataset that the mirror holds. */
  structure: string;
  /**
   * When the revision was made. This detects a portal restored from a backup, which reuses revision
   * numbers.
   */
  at: number;
  /** The revision at which the mirror began, while it is still catching up. */
  began: number;
}

const count = z.int().min(0);
const cursorSchema = z.tuple([z.string(), count, count, count, count]);

/**
 * A hash that changes whenever published records may have changed without an entry in the feed, as
 * when a field is added or retyped. A hidden field counts only if a visible one is derived from it.
 */
export function structureOf({ dataset, fields }: Description): string {
  const visible = fields.filter((field) => !field.hidden);
  const named = new Set(visible.flatMap((field) => field.expression?.toLowerCase().match(/\w+/g)));
  const revisions = fields
    .filter((field) => !field.hidden || named.has(field.identifier))
    .toSorted((a, b) => a.id - b.id)
    .map((field) => [field.id, field.revision]);
  const facts = JSON.stringify([dataset.id, dataset.createdAt, revisions]);
  return createHash("sha256").update(facts).digest("base64url").slice(0, 16);
}

export function encodeFeedCursor({ structure, revision, recordId, at, began }: FeedCursor): string {
  return Buffer.from(JSON.stringify([structure, revision, recordId, at, began])).toString(
    "base64url",
  );
}

export function decodeFeedCursor(cursor: string): FeedCursor {
  try {
    const [structure, revision, recordId, at, began] = cursorSchema.parse(
      JSON.parse(Buffer.from(cursor, "base64url").toString()),
    );
    return { structure, revision, recordId, at, began };
  } catch {
    throw new Refusal("bad_argument", "since_invalid");
  }
}
