import { Refusal } from "@/lib/base/errors/refusal";
import { foldName } from "@/lib/import/mapping/mapping";
import { nameOf } from "@/lib/import/mapping/plan";
import type { SavedSettings } from "@/lib/import/mapping/saved-settings";
import type { Analysis } from "@/lib/import/read/analysis";
import { quotable } from "@/lib/import/read/grid";

const MOST_NAMED = 10;

const isPlace = (name: string): boolean => /^#\d+$/.test(name);

function lacking(names: string[], among: string[]): string[] {
  const known = new Set(among.map(foldName));
  return names.filter((name) => !known.has(foldName(name)));
}

function listed(names: string[]): string {
  const shown = names.slice(0, MOST_NAMED).map(quotable);
  return [...shown, ...(names.length > MOST_NAMED ? ["…"] : [])].join(", ");
}

export function columnsOf({ columns }: Analysis): string[] {
  return columns.map(nameOf);
}

/**
 * Refuses a file whose columns differ from the last edition's. The first edition must have the
 * columns that the saved mapping names. Their order matters only if that mapping uses positions.
 */
export function requireSameColumns(
  analysis: Analysis,
  saved: SavedSettings,
  last: string[] | undefined,
): void {
  const present = columnsOf(analysis);
  const mapped = saved.columns.map(({ column }) => column).filter(Boolean);
  const expected = last ?? mapped.filter((name) => !isPlace(name)).map(quotable);
  const [lost, added] = [lacking(expected, present), last ? lacking(present, last) : []];
  if (lost.length + added.length > 0) {
    const names = { lost: listed(lost), added: listed(added) };
    const counts = { lostCount: lost.length, addedCount: added.length };
    throw new Refusal("invalid", "source_columns_changed", { ...names, ...counts });
  }
  const moved = last && last.map(foldName).join() !== present.map(foldName).join();
  if (moved && [...mapped, ...saved.skipped].some(isPlace)) {
    throw new Refusal("invalid", "source_columns_moved");
  }
}
