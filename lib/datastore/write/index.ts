// Adds, changes and deletes rows, and compares an imported file with them.

export { appendRows, lastAppendedId, type RowChunks, type Stamp } from "./append";
export { dropStorage } from "./drop";
export { findDuplicateAfterChange, findDuplicateOf } from "./duplicate-keys";
export { countHistoryOf, lastRecordId } from "./former-values";
export { deleteLoaded, findInvalidKey, loadedAsStaged, releaseLoaded } from "./loaded";
export {
  measurePairs,
  type PairMeasures,
  type RekeyedRecords,
  rekeyedBySpelling,
  rekeyedByValues,
} from "./pair-measures";
export { type PairCounts, Pairs, type Respelling } from "./pairs";
export { type AffectedRecords, type PendingField, PendingValues } from "./pending-values";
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
  markAsPublicChange,
  readRows,
  type StoredRow,
  updateRows,
} from "./update";
