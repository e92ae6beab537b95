import { asRefusal, isUnreachable } from "@/lib/base/errors/database";
import type { Refusal } from "@/lib/base/errors/refusal";
import { isStaleView } from "@/lib/base/errors/stale-view";

/**
 * Runs a page's read. A refusal comes back for the page to explain. A fault is thrown on, and so is
 * what tools/server/error-pages.ts deals with.
 */
export async function resultOrRefusal<Result>(
  read: () => Promise<Result>,
): Promise<Result | Refusal> {
  try {
    return await read();
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal || isUnreachable(error) || isStaleView(error)) throw error;
    return refusal;
  }
}
