// Creates, changes and locks a dataset's table, and keeps its counts and sort indexes.

export { type Definition, readBlueprint } from "./blueprint";
export { adjustCounts, noCounts, readCounts, type StatusCounts } from "./counts";
export { addColumns, analyzeTable, createTable, dropTable, renameColumn, renameTable } from "./ddl";
export { acquire, limitWaits, lockTable, type Patience } from "./locks";
export { INDEXED_FROM, keepSortIndexes } from "./sort-indexes";
