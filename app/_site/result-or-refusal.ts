import { asRefusal, isUnreachable } from "@/lib/base/errors/database";
import type { Refusal } from "@/lib/base/errors/refusal";
import { isStaleView } from "@/lib/base/errors/stale-view";

/**
 * Runs a page's read, and returns a refusal instead of throwing it, so that the page can explain
 * it. Unexpected errors are rethrown. So are an unreachable database and a stale view, which
 * tools/server/error-pages.ts handles.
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
