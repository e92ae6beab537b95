import { withIdempotency } from "./_core/idempotency";
import type { Operation } from "./_core/operation";
import { AGGREGATES } from "./_operations/aggregate";
import { changes } from "./_operations/changes";
import { CONFLICTS } from "./_operations/conflicts";
import { DATASET_READS } from "./_operations/dataset-reads";
import { DICTIONARY_WRITES } from "./_operations/dictionary-writes";
import { exportRecords, getDataPackage } from "./_operations/downloads";
import { IMPORTS } from "./_operations/imports";
import { LOADERS } from "./_operations/loaders";
import { openApi } from "./_operations/openapi";
import { recordHistory } from "./_operations/record-history";
import { RECORD_READS } from "./_operations/record-reads";
import { RECORD_WRITES } from "./_operations/record-writes";
import { replayOf } from "./_operations/replays";
import { search } from "./_operations/search";
import { SOURCES } from "./_operations/sources";
import { TYPE_CHANGES } from "./_operations/type-changes";

/** All of /api/v1: what is listed here is served and documented, and nothing else is. */
// biome-ignore format: one a line
export const OPERATIONS: readonly Operation[] = withIdempotency([
  ...DATASET_READS,
  ...DICTIONARY_WRITES,
  ...TYPE_CHANGES,

  ...RECORD_READS,
  ...RECORD_WRITES,
  recordHistory,
  ...AGGREGATES,

  ...IMPORTS,
  ...CONFLICTS,
  ...LOADERS,
  ...SOURCES,

  search,
  exportRecords,
  getDataPackage,
  changes,
  openApi(() => OPERATIONS),
], replayOf);
