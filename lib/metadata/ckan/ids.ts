import { createHash } from "node:crypto";
import type { Dataset } from "@/lib/model/dataset";

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-([\da-f]{12})$/;

/** Harvesters keep our ids as their own, so they are UUIDs. The last group is our own number. */
export function uuid(seed: string, number = 0): string {
  const hash = createHash("sha256").update(seed).digest("hex");
  const head = hash.replace(/^(.{8})(.{4})(.{3})(.{3}).*/, "$1-$2-8$3-8$4");
  return `${head}-${number.toString(16).padStart(12, "0")}`;
}

/** It survives a new identifier and a move of the portal, and differs from every other portal's. */
export function datasetUuid({ id, createdAt }: Dataset, part: string): string {
  return uuid(`${part} ${createdAt.toISOString()}`, id);
}

export function idFromUuid(id: string): number | undefined {
  const digits = UUID.exec(id)?.[1];
  return digits ? Number.parseInt(digits, 16) : undefined;
}
