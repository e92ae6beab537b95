// Runs a read on one consistent state of the tables, on a replica where that is allowed.

export { detectStaleView, readInSnapshot } from "./read";
export { readHeavy } from "./replica";
