import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import { merge } from "./merge";
import type { Conflict } from "./result";

export class EditConflict extends Refusal {
  constructor(readonly conflicts: Conflict[]) {
    super("conflict", "edit_conflict", { count: conflicts.length });
  }
}

/** The stored values with the user's changes on top, unless somebody else changed the same ones. */
export function valuesToSave<Values extends object>(
  shown: unknown,
  sent: Values,
  stored: Partial<Values>,
): Values {
  // A caller that does not say what it showed, as no form of ours does, changes all that it sends.
  if (!shown) return sent;
  const { values, conflicts } = merge(shown, sent, stored);
  if (conflicts.length > 0) throw new EditConflict(conflicts);
  return values;
}

/** What is stored after a save. Undefined if the save took it out of its author's sight. */
export function readSaved<Values>(read: () => Promise<Values>): Promise<Values | undefined> {
  return read().catch((error: unknown) => {
    if (!isRefusal(error)) log.error({ err: error }, "What a form saved could not be read");
    return undefined;
  });
}
