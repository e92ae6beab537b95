import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { categories, fields } from "@/db/schema/dictionary";
import type { informationPages } from "@/db/schema/site";

interface Placed {
  id: number;
  position: number;
}

/** The items with one of them at a new place, counted from 1. Past the end means last. */
export function moved<Item extends Placed>(
  items: readonly Item[],
  id: number,
  place: number,
): Item[] {
  const others = items.filter((item) => item.id !== id);
  return others.toSpliced(place - 1, 0, ...items.filter((item) => item.id === id));
}

/** Numbers the rows from 1 in this order. Returns whether any moved. */
export async function storeOrder(
  tx: Transaction,
  table: typeof fields | typeof categories | typeof informationPages,
  order: readonly Placed[],
): Promise<boolean> {
  const moves = order.flatMap(({ id, position }, at) =>
    position === at + 1 ? [] : [{ id, position: at + 1 }],
  );
  for (const { id, position } of moves) {
    await tx.update(table).set({ position }).where(eq(table.id, id));
  }
  return moves.length > 0;
}
