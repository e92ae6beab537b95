// The inverted index behind word search. Reads use it through `read` and `summarise`.

export { SEGMENT_SIZE } from "./format";
export { markUnindexed } from "./unindexed";
export { wordsResembling } from "./vocabulary";
export { dropWordLists, indexAllRecords, indexSegments } from "./write";
