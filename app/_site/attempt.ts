import { asRefusal, isUnreachable } from "@/lib/base/errors/database";
import { isOvertaken } from "@/lib/base/errors/overtaken";
import type { Refusal } from "@/lib/base/errors/refusal";

/**
 * Runs a page's read. A refusal comes back for the page to explain. A fault is thrown on, and so is
 * what tools/server/error-pages.ts deals with.
 */
export async function attempt<Result>(read: () => Promise<Result>): Promise<Result | Refusal> {
  try {
    return await read();
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal || isUnreachable(error) || isOvertaken(error)) throw error;
    return refusal;
  }
}
