// Runs a read on one consistent state of the tables, on a replica where that is allowed.

export { readHeavy } from "./replica";
export { readSteadily, unlessChanged } from "./steady";
