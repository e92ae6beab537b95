import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import { merge } from "./merge";
import type { Conflict } from "./result";

export class EditConflict extends Refusal {
  constructor(readonly conflicts: Conflict[]) {
    super("conflict", "edit_conflict", { count: conflicts.length });
  }
}

/**
 * Returns the stored values with the user's changes on top. Throws `EditConflict` if somebody else
 * changed the same values differently.
 */
export function valuesToSave<Values extends object>(
  shown: unknown,
  sent: Values,
  stored: Partial<Values>,
): Values {
  // Our forms always send `shown`. For a caller that does not, every sent value counts as changed.
  if (!shown) return sent;
  const { values, conflicts } = merge(shown, sent, stored);
  if (conflicts.length > 0) throw new EditConflict(conflicts);
  return values;
}

/**
 * Reads the values back after a save. Returns undefined if that fails, as when the save has hidden
 * them from the user who made it.
 */
export function readSaved<Values>(read: () => Promise<Values>): Promise<Values | undefined> {
  return read().catch((error: unknown) => {
    if (!isRefusal(error)) log.error({ err: error }, "What a form saved could not be read");
    return undefined;
  });
}
