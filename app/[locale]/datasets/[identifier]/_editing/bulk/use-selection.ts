import { useCallback, useEffect, useState } from "react";
import type { BulkSelection } from "@/lib/records/bulk/schema";
import { PAGE_BOX, RECORD_BOX } from "./selection-boxes";

function boxes(name: string): HTMLInputElement[] {
  return [...document.querySelectorAll<HTMLInputElement>(`table input[name="${name}"]`)];
}

function checkAll(checked: boolean): void {
  for (const box of boxes(RECORD_BOX)) box.checked = checked;
}

/** Reads the records' boxes, and makes the page's own box agree with them. */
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

/** What is selected in the table. It starts again whenever `shown` tells of other rows. */
export function useSelection(shown: string): SelectionState {
  const [selection, setSelection] = useState<BulkSelection>();
  useEffect(() => {
    const follow = ({ target }: Event): void => {
      if (!(target instanceof HTMLInputElement)) return;
      if (target.name === PAGE_BOX) checkAll(target.checked);
      if (target.name === PAGE_BOX || target.name === RECORD_BOX) setSelection(readSelection());
    };
    // Boxes can be ticked before this script arrives.
    if (boxes(PAGE_BOX)[0]?.checked) checkAll(true);
    setSelection(readSelection());
    document.addEventListener("change", follow);
    return () => {
      document.removeEventListener("change", follow);
      // The page's box outlives its rows, and would select the next ones unasked.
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
