// The stable UUIDs that the CKAN-compatible API gives to packages, resources, groups and tags.

import { createHash } from "node:crypto";
import type { Dataset } from "@/lib/model/dataset";

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-([\da-f]{12})$/;

/**
 * Makes a UUID from a hash of the seed, with our database id as its last group. Ids must be UUIDs
 * because harvesters store them as their own.
 */
export function uuid(seed: string, number = 0): string {
  const hash = createHash("sha256").update(seed).digest("hex");
  const head = hash.replace(/^(.{8})(.{4})(.{3})(.{3}).*/, "$1-$2-8$3-8$4");
  return `${head}-${number.toString(16).padStart(12, "0")}`;
}

/**
 * A UUID for a dataset or a part of it. It stays the same when the identifier or the portal's URL
 * changes, and the creation time makes it differ from other portals' ids.
 */
export function datasetUuid({ id, createdAt }: Dataset, part: string): string {
  return uuid(`${part} ${createdAt.toISOString()}`, id);
}

export function idFromUuid(id: string): number | undefined {
  const digits = UUID.exec(id)?.[1];
  return digits ? Number.parseInt(digits, 16) : undefined;
}
