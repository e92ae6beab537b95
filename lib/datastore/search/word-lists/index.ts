// The inverted index behind word search. Reads use it through `read` and `summarise`.

export { dueSegments, indexChange, tryIndexing } from "./upkeep";
export { wordsResembling } from "./vocabulary";
export { indexAllRecords } from "./write";
