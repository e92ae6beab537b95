// Counts and sums records by the values of a field, for facets, charts and profiles.

export { type Aggregate, type Group, readAggregate, type Tally } from "./aggregate";
export { readFacet } from "./facets";
export { countInBins, holdTable, summariseValues } from "./field-values";
