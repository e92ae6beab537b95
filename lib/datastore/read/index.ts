// Reads records for a checked plan: pages, hits, downloads and the feed.

export { countBatch, idsOfBatch } from "./batch";
export { readBestHits } from "./best-hits";
export type { CsvDialect } from "./csv-cells";
export { metadataColumns } from "./dump-columns";
export { type FeedPosition, lastRevision, readFeed } from "./feed";
export { lastPublished } from "./latest";
export { matchingIds } from "./matching-ids";
export { firstLongerThan, mostDecimalPlaces, mostWholeDigits, RECORD_COUNT } from "./measures";
export { recordStillDiffers } from "./open-conflicts";
export { readPage, sizeOf } from "./page";
export { readLock, readRecords } from "./records";
export { sampleRecords } from "./sample";
export { readSlice, type Slice, type SliceRows } from "./slice";
export { Snapshot, withSnapshot } from "./stream";
export { readValueMatches } from "./value-matches";
export { lockVisibleRecord, visibleIds } from "./visible-ids";
