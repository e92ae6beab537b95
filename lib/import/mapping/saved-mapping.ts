import type { Analysis, Column } from "../read/analysis";
import type { OwnFile } from "../read/own-files";
import type { ReadSettings } from "../read/settings";
import type { Table } from "../read/table";
import type { Origin } from "../rejected/origin";
import { foldName, type Mapping } from "./mapping";
import type { ImportPlan } from "./plan";
import type { SavedSettings } from "./saved-settings";

/**
 * The mapping of the columns that the saved settings name. The others are left to be matched by
 * their headers.
 */
export function mappingFromSaved(
  saved: SavedSettings & { origin?: Origin | undefined },
  { columns }: Analysis,
  { ours, download }: Table,
): Mapping {
  const mapping: Mapping = {};
  if (download) return mapping;
  if (saved.origin) return saved.origin.mapping;
  const open = new Set([
    ...saved.columns.map(({ field, column }) => ({ name: column, target: { field } })),
    ...saved.skipped.map((name) => ({ name, target: { skip: true } as const })),
  ]);
  const matches: ((column: Column, name: string) => boolean)[] = [
    ({ title }, name) => title === name,
    ({ index }, name) => !ours && name === `#${index + 1}`,
    ({ title }, name) => foldName(title) === foldName(name),
  ];
  for (const match of matches) {
    for (const entry of open) {
      const column = columns.find((each) => !mapping[each.index] && match(each, entry.name));
      if (!entry.name || !column) continue;
      mapping[column.index] = entry.target;
      open.delete(entry);
    }
  }
  return mapping;
}

/** What to save so that a file with these columns is mapped in the same way again. */
export function savedFromPlan(
  plan: ImportPlan,
  { columns }: Analysis,
  reading: ReadSettings,
): SavedSettings {
  const nameOf = ({ title, index }: Column) =>
    title && columns.filter((other) => other.title === title).length === 1
      ? title
      : `#${index + 1}`;
  const saved: SavedSettings = { reading, columns: [], skipped: [] };
  for (const column of columns) {
    const field = plan.columns.find(({ index }) => index === column.index)?.field;
    if (field) saved.columns.push({ field, column: nameOf(column) });
    else saved.skipped.push(nameOf(column));
  }
  return saved;
}

/**
 * What to save when the file is one that Datacamp wrote. Its dialect and column order are ours and
 * not the publisher's, so the saved reading settings and column positions stay as they were. A
 * download's headers are ours too, so it changes nothing.
 */
export function savedFromOwnFile(
  before: SavedSettings,
  planned: SavedSettings,
  own: OwnFile,
): SavedSettings {
  const isPlace = (name: string) => /^#\d+$/.test(name);
  const { reading } = before;
  if (own === "download" || before.columns.some(({ column }) => isPlace(column))) {
    return { reading, columns: before.columns, skipped: before.skipped };
  }
  const columns = planned.columns.filter(({ column }) => !isPlace(column));
  const mapped = (name: string) => columns.some(({ column }) => column === name);
  const skipped = new Set([...before.skipped, ...planned.skipped.filter((name) => !isPlace(name))]);
  return { reading, columns, skipped: [...skipped].filter((name) => !mapped(name)) };
}
