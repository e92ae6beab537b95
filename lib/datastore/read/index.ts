// Reads records for a checked plan: pages, hits, downloads and the feed.

export { readBestHits } from "./best-hits";
export type { CsvDialect } from "./downloads/csv-cells";
export { metadataColumns } from "./downloads/dump-columns";
export {
  firstLongerThan,
  mostDecimalPlaces,
  mostWholeDigits,
  RECORD_COUNT,
} from "./downloads/measures";
export { Snapshot, withSnapshot } from "./downloads/stream";
export { type FeedPosition, lastRevision, readFeed } from "./feed";
export { countBatch, idsOfBatch } from "./ids/batch";
export { matchingIds } from "./ids/matching-ids";
export { lockVisibleRecord, visibleIds } from "./ids/visible-ids";
export { lastPublished } from "./latest";
export { recordStillDiffers } from "./open-conflicts";
export { readPage, sizeOf } from "./page";
export { readLock, readRecords } from "./records";
export { sampleRecords } from "./sample";
export { readSlice, type Slice, type SliceRows } from "./slice";
export { readValueMatches } from "./value-matches";
