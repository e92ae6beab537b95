// Adds, changes and deletes rows, and compares an imported file with them.

export { appendRows, lastAppendedId, type RowChunks, type Stamp } from "./append";
export { countHistoryOf, lastRecordId, removeOrphanedFormerValues } from "./former-values";
export { twinAfterChange, twinOfRecord } from "./key-twins";
export { deleteLoaded, findKeyFault, loadedAsStaged, releaseLoaded } from "./loaded";
export {
  measurePairs,
  type PairMeasures,
  type Twins,
  twinsByKey,
  twinsByValues,
} from "./pair-measures";
export { type PairCounts, Pairs, type Respelling } from "./pairs";
export { type Concerned, type PendingField, PendingValues } from "./pending-values";
export { type RebuildOptions, rebuildTable } from "./rebuild";
export {
  rejectLines,
  repeatedLines,
  repeatsKey,
  type Staged,
  type StagedRow,
  stageRows,
} from "./staged";
export {
  deleteRows,
  lockRows,
  markAsNoticed,
  readRows,
  type StoredRow,
  updateRows,
} from "./update";
