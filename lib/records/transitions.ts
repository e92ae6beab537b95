import type { Status } from "@/db/terms";

/**
 * The changes of status that editors can make. `loaded` records become `new` only when their loader
 * finalizes its batch.
 */
export const MOVES = {
  publish: { from: ["new", "suspended"], to: "published" },
  suspend: { from: ["new", "published"], to: "suspended" },
  delete: { from: ["new", "published", "suspended"], to: "deleted" },
  undelete: { from: ["deleted"], to: "suspended" },
} as const satisfies Record<string, { from: readonly Status[]; to: Status }>;

export type Move = keyof typeof MOVES;
export const MOVE_NAMES = Object.keys(MOVES) as Move[];

export function movesFrom(status: Status): Move[] {
  return MOVE_NAMES.filter((move) => MOVES[move].from.some((from) => from === status));
}

export function mayBecome(from: Status, to: Status): boolean {
  return movesFrom(from).some((move) => MOVES[move].to === to);
}
