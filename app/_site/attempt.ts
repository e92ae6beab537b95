import { asRefusal } from "@/lib/errors/database";
import type { Refusal } from "@/lib/errors/refusal";

/** Runs a page's read. A refusal comes back for the page to explain; a fault is thrown on. */
export async function attempt<Result>(read: () => Promise<Result>): Promise<Result | Refusal> {
  try {
    return await read();
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal || refusal.code === "database_unavailable") throw error;
    return refusal;
  }
}
