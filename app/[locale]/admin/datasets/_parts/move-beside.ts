// Moves an item of a list before or after a neighbour that is named by id. A position would mean
// something else once a colleague has reordered the list.

import { z } from "zod";
import { Refusal } from "@/lib/base/errors/refusal";
import { writeOptimistically } from "@/lib/base/optimistic-write";

export const besideSchema = z.object({ side: z.enum(["before", "after"]), neighbour: z.int32() });
export type Beside = z.input<typeof besideSchema>;

/**
 * Finds the position (from 1) beside the neighbour in the current list, and calls `move` with it.
 */
export async function moveBeside<Result>(
  { id, side, neighbour }: Beside & { id: number },
  list: () => Promise<readonly { id: number }[]>,
  move: (place: number) => Promise<Result>,
): Promise<{ moved: Result; place: number }> {
  const others = async () => (await list()).map((item) => item.id).filter((each) => each !== id);
  return writeOptimistically(await others(), others, async (ids) => {
    if (!ids.includes(neighbour)) throw new Refusal("conflict", "neighbour_gone");
    const place = ids.indexOf(neighbour) + (side === "before" ? 1 : 2);
    return { moved: await move(place), place };
  });
}
