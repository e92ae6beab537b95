import { useCallback, useEffect, useState } from "react";
import type { BulkSelection } from "@/lib/records/bulk/schema";
import { PAGE_BOX, RECORD_BOX } from "./selection-boxes";

function boxes(name: string): HTMLInputElement[] {
  return [...document.querySelectorAll<HTMLInputElement>(`table input[name="${name}"]`)];
}

function checkAll(checked: boolean): void {
  for (const box of boxes(RECORD_BOX)) box.checked = checked;
}

/** Reads which records are checked, and updates the checkbox for the whole page to match. */
function readSelection(): BulkSelection | undefined {
  const all = boxes(RECORD_BOX);
  const ids = all.filter((box) => box.checked).map((box) => Number(box.value));
  for (const box of boxes(PAGE_BOX)) {
    box.checked = ids.length > 0 && ids.length === all.length;
    box.indeterminate = ids.length > 0 && !box.checked;
  }
  return ids.length > 0 ? { ids } : undefined;
}

export interface SelectionState {
  selection: BulkSelection | undefined;
  /** Selects a whole query, or nothing. */
  select: (selection?: BulkSelection) => void;
}

/**
 * Tracks what is selected in the table. `shown` identifies the rows on the page, and the selection
 * is cleared when it changes.
 */
export function useSelection(shown: string): SelectionState {
  const [selection, setSelection] = useState<BulkSelection>();
  useEffect(() => {
    const follow = ({ target }: Event): void => {
      if (!(target instanceof HTMLInputElement)) return;
      if (target.name === PAGE_BOX) checkAll(target.checked);
      if (target.name === PAGE_BOX || target.name === RECORD_BOX) setSelection(readSelection());
    };
    // Boxes may have been checked before hydration.
    if (boxes(PAGE_BOX)[0]?.checked) checkAll(true);
    setSelection(readSelection());
    document.addEventListener("change", follow);
    return () => {
      document.removeEventListener("change", follow);
      // The checkbox for the whole page stays mounted when the rows change. Left checked, it would
      // select the new rows.
      checkAll(false);
      readSelection();
    };
  }, [shown]);
  const select = useCallback((chosen?: BulkSelection) => {
    checkAll(chosen !== undefined);
    readSelection();
    setSelection(chosen);
  }, []);
  return { selection, select };
}
